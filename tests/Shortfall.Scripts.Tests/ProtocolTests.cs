using System.Text;
using Shortfall.Scripts.Interpreters;
using Shortfall.Scripts.Sources;
using Shortfall.Scripts.Workers;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts.Tests;

/// <summary>The bytes of docs/script-protocol.md, with the worker's side written out by hand.</summary>
public class ProtocolTests
{
    [Fact]
    public void A_request_has_the_documented_fields()
    {
        var function = new FunctionCall(FunctionRole.Estimator, "f", [new SpecArgument("k", new NumberValue(2, 0), 0)]);
        var batch = new Batch(
            function,
            Tail.Upper,
            n: 2,
            cases:
            [
                [0.9],
            ]
        );
        batch.Add(new CallSeed(High: (1UL << 33) + 2, Low: ulong.MaxValue), [5, 6]);
        using var written = new MemoryStream();
        batch.WriteTo(new BinaryWriter(written));

        var expected = Bytes(
            "estimator",
            "f",
            "upper",
            1,
            "k",
            "number",
            2.0,
            2,
            1,
            1,
            0.9,
            1,
            1,
            2,
            int.MaxValue,
            int.MaxValue,
            2,
            5.0,
            6.0,
            0,
            0
        );
        Assert.Equal(expected, written.ToArray());
    }

    [Fact]
    public void A_reply_gives_estimates_and_failures_with_short_messages()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("mine.py", "");
        var source = new ScriptSource(path, Language.All[0], new InputFolder(folder.Root));
        var cause = $"two\r\nlines {new string('x', 1000)}";
        var reply = Read(
            Bytes(2, 5, 1, path, 12, cause, "", 7, 9, double.NaN, -2.0, 0.0, 0.0, 0.0, 0.0, double.NaN, -2.0, 1.0),
            numbers: 9
        );
        var results = new BatchResults(reply, width: 3, source);

        Assert.Equal(-2, results.EstimateOf(0).ExpectedShortfall);
        Assert.True(results.EstimateOf(0).LacksValueAtRisk);
        Assert.Equal(Failure.ScriptError, results.EstimateOf(1).Failure);
        Assert.Matches(@"^line 12: two lines x{178}\.\.\.$", results.EstimateOf(1).Message);
        Assert.Equal(Failure.NotFinite, results.EstimateOf(2).Failure);
    }

    [Fact]
    public void A_fatal_error_and_an_answer_of_the_wrong_length_stop_the_worker()
    {
        Assert.Equal(3, Assert.Throws<WorkerStopped>(() => Read(Bytes(6, "mine.R", 3, "broken"), numbers: 0)).Line);
        Assert.Throws<WorkerStopped>(() => Read(Bytes(7, 1, 0.5), numbers: 3));
    }

    private static Reply Read(byte[] bytes, int numbers) =>
        Reply.Read(new BinaryReader(new MemoryStream(bytes)), numbers);

    private static byte[] Bytes(params object[] fields) => [.. fields.SelectMany(BytesOf)];

    private static byte[] BytesOf(object field) =>
        field switch
        {
            int integer => BitConverter.GetBytes(integer),
            string text => [.. BytesOf(Encoding.UTF8.GetByteCount(text)), .. Encoding.UTF8.GetBytes(text)],
            _ => BitConverter.GetBytes((double)field),
        };
}
