using System.Runtime.InteropServices;

namespace Shortfall.Graph.Slurm;

/// <summary>How a node starts a task.</summary>
/// <param name="Arguments">
/// The program and its arguments. The path of an <see cref="ArrayTask"/> file is appended.
/// </param>
/// <param name="Build">Identifies the submitter's code.</param>
/// <param name="Folder">The submitter's working folder, from which relative paths in the variables start.</param>
/// <param name="Variables">
/// The environment variables that the job's script sets. Under <c>SBATCH_EXPORT=NONE</c> a job inherits none.
/// </param>
public sealed record TaskCommand(
    IReadOnlyList<string> Arguments,
    string Build,
    string Folder,
    IReadOnlyDictionary<string, string> Variables
)
{
    // Only what finds and sets up the runtime and the scripts' interpreters. Others may read the store, and the rest of
    // an environment may hold secrets.
    private static readonly string[] PassedVariables =
    [
        "PATH",
        "LD_LIBRARY_PATH",
        "LANG",
        "LC_ALL",
        "XDG_CACHE_HOME",
        "DOTNET_ROLL_FORWARD",
        "SHORTFALL_PYTHON",
        "SHORTFALL_RSCRIPT",
        "SHORTFALL_SCRIPT_OUTPUT",
        "SHORTFALL_SCRIPT_TIMEOUT",
        "PYTHONHOME",
        "PYTHONPATH",
        "PYTHONUSERBASE",
        "PYTHONNOUSERSITE",
        "VIRTUAL_ENV",
        "CONDA_PREFIX",
        "PYENV_ROOT",
        "PYENV_DIR",
        "PYENV_VERSION",
        "ASDF_PYTHON_VERSION",
        "ASDF_R_VERSION",
        "MISE_PYTHON_VERSION",
        "R_HOME",
        "RHOME",
        "R_LIBS",
        "R_LIBS_USER",
        "R_LIBS_SITE",
    ];

    /// <summary>The variables that give a task this process's runtime, interpreters and settings.</summary>
    public static SortedDictionary<string, string> VariablesOfThisProcess() =>
        VariablesOf(Environment.GetEnvironmentVariable, RuntimeEnvironment.GetRuntimeDirectory());

    /// <param name="variable">Gives the value of one of the submitter's variables, or null.</param>
    /// <param name="runtimeFolder">Where the submitter's .NET runtime has its libraries.</param>
    public static SortedDictionary<string, string> VariablesOf(Func<string, string?> variable, string runtimeFolder)
    {
        var variables = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var name in PassedVariables)
        {
            var value = variable(name);
            if (value is not null)
                variables[name] = value;
        }

        // An installed runtime lies in ROOT/shared/Microsoft.NETCore.App/VERSION. A self-contained one has no root.
        var framework = new DirectoryInfo(runtimeFolder).Parent;
        if (framework?.Name == "Microsoft.NETCore.App" && framework.Parent?.Parent is not null)
            variables["DOTNET_ROOT"] = framework.Parent.Parent.FullName;
        return variables;
    }

    /// <summary>The shell script that each task of the job in <paramref name="jobFolder"/> runs.</summary>
    internal string Script(string jobFolder, int tasks)
    {
        // A plain job submitted from inside another array would inherit that array's index.
        var index = tasks > 1 ? "\"$SLURM_ARRAY_TASK_ID\"" : "0";
        string[] lines =
        [
            "#!/bin/sh",
            .. Variables.Select(variable => $"export {variable.Key}={Quote(variable.Value)}"),
            // Slurm kills the task as soon as this shell has ended, so the shell waits while the task saves.
            "trap : TERM",
            // The nodes need not see this folder.
            $"cd {Quote(Folder)} 2>/dev/null",
            $"{string.Join(' ', Arguments.Select(Quote))} {Quote(jobFolder)}/{index}.task",
            "status=$?",
            $"echo \"{TaskLog.EndPrefix}$status\"",
            "exit $status",
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static string Quote(string word) => $"'{word.Replace("'", @"'\''")}'";
}
