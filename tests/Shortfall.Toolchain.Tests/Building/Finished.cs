using System.Diagnostics;

namespace Shortfall.Toolchain.Tests.Building;

/// <summary>A program that has run to its end.</summary>
internal sealed record Finished(int ExitCode, string Out, string Error)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    public static Finished Run(string folder, string[] command, params (string Name, string? Value)[] variables)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // An MSBuild node that stays behind would hold the pipes open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        foreach (var (name, value) in variables)
            start.Environment[name] = value;
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{string.Join(' ', command)} did not end");
        }
        return new(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>The output of a program that must succeed.</summary>
    public static string Output(string folder, params string[] command) => Run(folder, command).Succeeded().Out;

    public Finished Succeeded()
    {
        Assert.True(ExitCode == 0, $"exit code {ExitCode}:\n{Out}\n{Error}");
        return this;
    }
}
