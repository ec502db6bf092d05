namespace Shortfall.Toolchain.Tests.Building;

/// <summary>A program that has run to its end.</summary>
internal sealed record Finished(int ExitCode, string Out, string Error)
{
    public static Finished Run(string folder, string[] command, params (string Name, string Value)[] variables)
    {
        // An MSBuild node that stays behind would hold the pipes open.
        using var process = new ChildProcess(folder, command, [("MSBUILDDISABLENODEREUSE", "1"), .. variables]);
        var (exitCode, output, error) = process.Finish();
        return new(exitCode, output, error);
    }

    /// <summary>The output of a program that must succeed.</summary>
    public static string Output(string folder, params string[] command) => Run(folder, command).Succeeded().Out;

    public Finished Succeeded()
    {
        Assert.True(ExitCode == 0, $"exit code {ExitCode}:\n{Out}\n{Error}");
        return this;
    }
}
