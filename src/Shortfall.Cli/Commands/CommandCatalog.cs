using System.CommandLine;
using Shortfall.Pipeline.Printing;

namespace Shortfall.Cli.Commands;

/// <summary>Every command, in the order of <c>shortfall --help</c>.</summary>
internal static class CommandCatalog
{
    public static Command[] All(Terminal terminal) =>
        [
            InitCommand.Create(terminal),
            ReportCommand.Create(terminal),
            StatusCommand.Create(terminal),
            GraphCommand.Create(terminal),
            ExportCommand.Create(terminal),
            SampleCommand.Create(terminal),
            EstimateCommand.Create(terminal),
            BacktestCommand.Create(terminal),
            ExactCommand.Create(terminal),
            ListCommand.Create(terminal),
            ArchiveCommand.Create(terminal),
            VerifyCommand.Create(terminal),
            RestoreCommand.Create(terminal),
            GcCommand.Create(terminal),
        ];
}
