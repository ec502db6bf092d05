using System.Globalization;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Shortfall.Data;
using Shortfall.Graph;
using Shortfall.Graph.Running;

namespace Shortfall.Cli.Runs;

/// <summary>
/// The command's end of two pipes to the build script. Through them one process, with one plan, runs each stage inside
/// the build's target for it. docs/building.md lists the messages, and build/ReportProcess.cs is the other end.
/// </summary>
internal sealed class BuildGate(Stream fromBuild, Stream toBuild) : IStageGate, IDisposable
{
    private readonly HashSet<Stage> entered = [];
    private readonly HashSet<Stage> left = [];

    /// <param name="handles">The inherited handles of the pipe to read and the pipe to write, as <c>IN,OUT</c>.</param>
    public static BuildGate Open(string handles)
    {
        var parts = handles.Split(',');
        if (parts.Length != 2 || !parts.All(part => uint.TryParse(part, out _)))
            throw new InputException($"--build-pipes takes the handles of two pipes, not '{handles}'");
        return new BuildGate(
            fromBuild: OpenPipe(parts[0], FileAccess.Read),
            toBuild: OpenPipe(parts[1], FileAccess.Write)
        );
    }

    public void Validated(int manifests) => Send($"done validate Manifests={manifests}");

    public void Enter(Stage stage)
    {
        // An earlier stage that has to recompute a lost artifact does so within the target that is running.
        if (entered.Any(other => other >= stage))
            return;
        entered.Add(stage);
        Send($"waiting {stage.Word()}");
        var buildHasEnded = fromBuild.ReadByte() < 0;
        if (buildHasEnded)
            throw new OperationCanceledException();
    }

    public void Leave(Stage stage, ArtifactCounts counts)
    {
        // The index of the reports passes through the stages after the studies, and is not counted.
        if (!left.Add(stage))
            return;
        var failed = counts.Failed > 0 ? $" Failed={counts.Failed}" : "";
        Send($"done {stage.Word()} Ran={counts.Ran} Cached={counts.Cached}{failed}");
    }

    public void Dispose()
    {
        fromBuild.Dispose();
        toBuild.Dispose();
    }

    /// <summary>
    /// As a file, because on Unix a pipe stream loads the socket library, which slows a run with nothing to do.
    /// </summary>
    private static FileStream OpenPipe(string handle, FileAccess access)
    {
        var file = new SafeFileHandle(nint.Parse(handle, CultureInfo.InvariantCulture), ownsHandle: true);
        return new FileStream(file, access, bufferSize: 0);
    }

    private void Send(string message) => toBuild.Write(Encoding.ASCII.GetBytes(message + "\n"));
}
