using Shortfall.Scripts.Dependencies;
using Shortfall.Scripts.Sources;

namespace Shortfall.Scripts.Interpreters;

/// <summary>A language in which users can write scripts: how to start its worker, and how to read its source.</summary>
/// <param name="Extension">That of its scripts, in any case.</param>
/// <param name="Variable">The environment variable that names another interpreter.</param>
/// <param name="Commands">The usual names of the interpreter. The first that is on the PATH is used.</param>
/// <param name="Options">What the interpreter is given before the worker's file.</param>
/// <param name="BareOptions">The same for asking its version, which must run nothing of the user's.</param>
internal sealed record Language(
    string Name,
    string Extension,
    string Variable,
    IReadOnlyList<string> Commands,
    IReadOnlyList<string> Options,
    IReadOnlyList<string> BareOptions,
    SourceScanner Scanner,
    PackageLayout Layout
)
{
    public static IReadOnlyList<Language> All { get; } =
    [
        new Language(
            "Python",
            Extension: ".py",
            Variable: "SHORTFALL_PYTHON",
            Commands: OperatingSystem.IsWindows() ? ["python", "py"] : ["python3", "python"],
            Options: ["-B"],
            BareOptions: ["-B"],
            new PythonScanner(),
            new PythonLayout()
        ),
        new Language(
            "R",
            Extension: ".R",
            Variable: "SHORTFALL_RSCRIPT",
            Commands: ["Rscript"],
            Options: ["--no-init-file"],
            BareOptions: ["--vanilla"],
            new RScanner(),
            new RLayout()
        ),
    ];

    /// <summary>The name of the embedded program that speaks the protocol in this language.</summary>
    public string WorkerFile => $"worker{Extension}";

    public bool Owns(string path) => path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);
}
