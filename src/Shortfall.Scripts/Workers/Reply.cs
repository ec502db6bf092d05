using System.Runtime.InteropServices;
using System.Text;

namespace Shortfall.Scripts.Workers;

/// <summary>An error or a warning that one call has raised.</summary>
/// <param name="Call">Its index in the batch.</param>
/// <param name="File">Empty if the place is not known.</param>
/// <param name="Origin">The classes of an error, and the errors that led to it. It is never shown.</param>
internal sealed record CallMessage(int Call, string File, int Line, string Cause, string Origin = "");

/// <summary>A package, or a file of compiled code, that a worker has loaded.</summary>
/// <param name="Package">Its name. Empty for a file.</param>
/// <param name="Path">The library that has the package; or the file.</param>
/// <param name="Time">When it was loaded, in UTC.</param>
/// <param name="Searched">The libraries in which the interpreter was looking for packages, in turn.</param>
internal sealed record LoadedCode(string Package, string Path, DateTime Time, IReadOnlyList<string> Searched);

/// <summary>All that a worker says in answer to one request. docs/script-protocol.md describes the messages.</summary>
internal sealed class Reply
{
    private const int LongestText = 1 << 26;

    private Reply() { }

    private enum MessageKind
    {
        Alive = 2,
        File = 3,
        Loaded = 4,
        Failure = 5,
        Fatal = 6,
        Results = 7,
        Warning = 8,
        Library = 9,
        Extra = 10,
    }

    /// <summary>The local files that have been loaded since the last reply.</summary>
    public List<string> Files { get; } = [];

    /// <summary>The packages and the compiled code that have been loaded since the last reply.</summary>
    public List<LoadedCode> Loaded { get; } = [];

    /// <summary>The interpreter's search path, from a worker without a script.</summary>
    public List<string> Libraries { get; } = [];

    public List<CallMessage> Errors { get; } = [];

    public List<CallMessage> Warnings { get; } = [];

    /// <summary>The further named numbers that an estimator's calls have returned.</summary>
    public List<(int Call, string Name, double Value)> Extras { get; } = [];

    /// <summary>The numbers of each call in turn.</summary>
    public double[] Results { get; private set; } = [];

    /// <exception cref="WorkerStopped">The worker reports a fatal error, or does not follow the protocol.</exception>
    public static Reply Read(BinaryReader reader, int expectedNumbers)
    {
        var reply = new Reply();
        while (true)
        {
            switch ((MessageKind)reader.ReadInt32())
            {
                case MessageKind.Alive:
                    break;
                case MessageKind.File:
                    reply.Files.Add(ReadText(reader));
                    break;
                case MessageKind.Loaded:
                    reply.Loaded.Add(ReadLoaded(reader));
                    break;
                case MessageKind.Library:
                    reply.Libraries.Add(ReadText(reader));
                    break;
                case MessageKind.Extra:
                    reply.Extras.Add((reader.ReadInt32(), ReadText(reader), reader.ReadDouble()));
                    break;
                case MessageKind.Warning:
                    reply.Warnings.Add(ReadMessage(reader, call: reader.ReadInt32()));
                    break;
                case MessageKind.Failure:
                    var error = ReadMessage(reader, call: reader.ReadInt32());
                    reply.Errors.Add(error with { Origin = ReadText(reader) });
                    break;
                case MessageKind.Fatal:
                    var fatal = ReadMessage(reader, call: 0);
                    throw new WorkerStopped(fatal.Cause, fatal.File, fatal.Line)
                    {
                        MayPass = MachineTrouble.IsShownBy(fatal),
                    };
                case MessageKind.Results:
                    if (reader.ReadInt32() != expectedNumbers)
                        throw Garbled();
                    reply.Results = new double[expectedNumbers];
                    reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(reply.Results.AsSpan()));
                    return reply;
                default:
                    throw Garbled();
            }
        }
    }

    public static string ReadText(BinaryReader reader)
    {
        var length = reader.ReadInt32();
        if (length is < 0 or > LongestText)
            throw Garbled();
        var bytes = new byte[length];
        reader.BaseStream.ReadExactly(bytes);
        return Encoding.UTF8.GetString(bytes);
    }

    private static LoadedCode ReadLoaded(BinaryReader reader)
    {
        var package = ReadText(reader);
        var path = ReadText(reader);
        var time = DateTime.UnixEpoch.AddSeconds(reader.ReadDouble());
        var searched = Enumerable.Range(0, reader.ReadInt32()).Select(_ => ReadText(reader));
        return new LoadedCode(package, path, time, [.. searched]);
    }

    private static CallMessage ReadMessage(BinaryReader reader, int call) =>
        new(call, File: ReadText(reader), Line: reader.ReadInt32(), Cause: ReadText(reader));

    private static WorkerStopped Garbled() =>
        new("got an answer from the interpreter that does not follow the protocol");
}
