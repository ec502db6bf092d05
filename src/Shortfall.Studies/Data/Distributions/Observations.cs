using Shortfall.Statistics;
using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Data.Distributions;

/// <summary>A file's returns or losses, ascending: their order in time plays no part in a study.</summary>
internal sealed record Observations(double[] Sorted, Tail Tail, DataSource Source);
