using Shortfall.Graph;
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
        sampler.Expect(range.End);
        for (var row = 0; row < range.Count; row++)
        {
            sample.Replication = range.Start + row;
            sampler.Draw(range.Start + row);
            if (sampler.FailedDraw is { } cause)
            {
                cancellation.ThrowIfCancellationRequested();
                failedDraws.Add(row, cause);
                continue;
            }

            foreach (var recorder in recorders)
            {
                cancellation.ThrowIfCancellationRequested();
                recorder.Record(row);
            }
        }

        var frames = groups.Zip(recorders).SelectMany(pair => pair.First.Zip(pair.Second.Finish())).ToDictionary();
        var taken = wanted.Select(index => measurements[index]);
        if (source.Generator.Identity.UserCode.Count == 0)
            return [.. taken.Select(measurement => frames[measurement])];
        return [.. taken.Select(measurement => failedDraws.Complete(frames[measurement], measurement))];
    }

    private List<List<Measurement>> GroupsOf(IReadOnlyList<int> wanted) =>
        [
            .. wanted
                .Select(index => measurements[index])
                .GroupBy(measurement => (measurement.GetType(), measurement.Group))
                .Select(group => group.ToList()),
        ];
}
