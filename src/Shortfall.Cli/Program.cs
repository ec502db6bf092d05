using System.Text;
using Shortfall.Cli;
using Shortfall.Pipeline.Printing;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var terminal = Terminal.OfProcess();
try
{
    return Application.Run(args, terminal);
}
catch (Exception bug) when (!System.Diagnostics.Debugger.IsAttached)
{
    // The runtime would print this too, but with any control characters that its message quotes.
    terminal.Error.WriteLine($"error: this is a bug in Shortfall: {bug}");
    return ExitCode.Failed;
}
