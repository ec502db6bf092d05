using System.ComponentModel;
using System.Diagnostics;
using Nuke.Common;

namespace Shortfall.Build;

/// <summary>
/// Runs other programs. Nuke's own runner pipes their output through its log, which would cost them their progress
/// bars.
/// </summary>
internal static class Programs
{
    /// <summary>
    /// Hands the terminal to a program. Its failure ends the build with the same exit code. Ctrl-C reaches the program
    /// too, so the build waits for it to stop.
    /// </summary>
    public static void Run(string program, params IEnumerable<string> arguments)
    {
        Console.CancelKeyPress += IgnoreCtrlC;
        using var process = Start(
            new ProcessStartInfo(program, arguments) { WorkingDirectory = NukeBuild.RootDirectory }
        );
        process.WaitForExit();
        Console.CancelKeyPress -= IgnoreCtrlC;
        if (process.ExitCode != 0)
            throw new BuildFailure(message: "", process.ExitCode);
    }

    /// <summary>Shows a program's output only if it fails.</summary>
    public static void RunQuietly(string program, params IEnumerable<string> arguments)
    {
        var (succeeded, output) = Capture(NukeBuild.RootDirectory, program, arguments);
        if (!succeeded)
            throw new BuildFailure($"{program} {arguments.First()} failed:\n{output}");
    }

    public static (bool Succeeded, string Output) Capture(
        string folder,
        string program,
        params IEnumerable<string> arguments
    )
    {
        using var process = Start(
            new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd() + errors.Result;
        process.WaitForExit();
        return (process.ExitCode == 0, output.Trim());
    }

    private static void IgnoreCtrlC(object? sender, ConsoleCancelEventArgs press) => press.Cancel = true;

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new BuildFailure($"cannot start {start.FileName}. Is it installed and on the PATH?");
        }
    }
}
