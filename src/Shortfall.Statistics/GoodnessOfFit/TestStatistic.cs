namespace Shortfall.Statistics.GoodnessOfFit;

/// <summary>A distance between a sample and the model fitted to it.</summary>
internal abstract class TestStatistic : Component
{
    private protected TestStatistic()
    {
    }
}
