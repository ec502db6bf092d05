using Shortfall.Scripts.Dependencies;
using Shortfall.Scripts.Sources;

namespace Shortfall.Scripts.Interpreters;

/// <summary>A language in which users can write scripts: how to start its worker, and how to read its source.</summary>
/// <param name="Extension">That of its scripts, in any case.</param>
/// <param name="Variable">The environment variable that names another interpreter.</param>
/// <param name="Commands">The usual names of the interpreter. The first that is there and works is used.</param>
/// <param name="Options">What the interpreter is given before the worker's file.</param>
/// <param name="BareOptions">The same for asking its version, which must run nothing of the user's.</param>
/// <param name="SeededRandomness">What messages call the random numbers that are seeded for each call.</param>
internal sealed record Language(
    string Name,
    string Extension,
    string Variable,
    IReadOnlyList<string> Commands,
    IReadOnlyList<string> Options,
    IReadOnlyList<string> BareOptions,
    string SeededRandomness,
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
            Commands: OperatingSystem.IsWindows() ? ["python", "py", "python3"] : ["python3", "python"],
            Options: ["-B"],
            BareOptions: ["-B"],
            SeededRandomness: "the argument rng or the module random",
            new PythonScanner(),
            new PythonLayout()
        ),
        new Language(
            "R",
            Extension: ".R",
            Variable: "SHORTFALL_RSCRIPT",
            Commands: ["Rscript", .. RegisteredR.Commands()],
            Options: ["--no-init-file"],
            BareOptions: ["--vanilla"],
            SeededRandomness: "R's own, as with sample.int(1e9, 1)",
            new RScanner(),
            new RLayout()
        ),
    ];

    /// <summary>The name of the embedded program that speaks the protocol in this language.</summary>
    public string WorkerFile => $"worker{Extension}";

    public bool Owns(string path) => path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);
}
