using Shortfall.Graph;
using Shortfall.Scripts;
using Shortfall.Statistics.Samples;

namespace Shortfall.Studies.Kinds.Simulating;

/// <summary>The draw loop of every kind of study: it draws each sample once, and shows it to every recorder.</summary>
/// <param name="measurements">One for each series of the simulation.</param>
internal sealed class Simulator(SampleSource source, IReadOnlyList<Measurement> measurements)
{
    /// <param name="wanted">Indices of the measurements to take.</param>
    /// <returns>A frame for each of them, with a row for each replication.</returns>
    public IReadOnlyList<Frame> Run(ReplicationRange range, IReadOnlyList<int> wanted, CancellationToken cancellation)
    {
        var sample = new Sample(source.N, source.Tail);
        var streams = source.Streams();
        var sampler = source.Generator.Bind(sample, streams);
        var draws = new Draws(sample, sampler, streams, range);
        var groups = GroupsOf(wanted);
        Recorder[] recorders = [.. groups.Select(group => group[0].Bind(draws, group))];

        var failedDraws = new FailedDraws();
        var drawsFromScript = source.Generator.Identity.UserCode.Count > 0;
        var ofGenerator = new WarningLog();
        var ofGroups = groups.ConvertAll(_ => new WarningLog());
        sampler.Expect(range.End);
        try
        {
            for (var row = 0; row < range.Count; row++)
                Replicate(row);
        }
        finally
        {
            WarningLog.StopListening();
        }

        Dictionary<Measurement, Frame> frames = [];
        foreach (var (group, recorder, warnings) in groups.Zip(recorders, ofGroups))
        {
            foreach (var (measurement, frame) in group.Zip(recorder.Finish()))
            {
                var whole = drawsFromScript ? failedDraws.Complete(frame, measurement) : frame;
                frames[measurement] = WarningColumn.AddTo(whole, measurement, ofGenerator, warnings);
            }
        }
        return [.. wanted.Select(index => frames[measurements[index]])];

        void Replicate(int row)
        {
            cancellation.ThrowIfCancellationRequested();
            sample.Replication = range.Start + row;
            if (drawsFromScript)
                ofGenerator.Listen(row);
            sampler.Draw(range.Start + row);
            if (sampler.FailedDraw is { } cause)
            {
                failedDraws.Add(row, cause);
                return;
            }

            for (var i = 0; i < recorders.Length; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                ofGroups[i].Listen(row);
                recorders[i].Record(row);
            }
        }
    }

    private List<List<Measurement>> GroupsOf(IReadOnlyList<int> wanted) =>
        [
            .. wanted
                .Select(index => measurements[index])
                .GroupBy(measurement => (measurement.GetType(), measurement.Group))
                .Select(group => group.ToList()),
        ];
}
