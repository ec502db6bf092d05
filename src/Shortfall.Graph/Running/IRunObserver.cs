namespace Shortfall.Graph.Running;

/// <summary>Follows a run. Called from many threads. What an observer does not implement is ignored.</summary>
public interface IRunObserver
{
    /// <summary>A stage has work to do. <paramref name="cost"/> is in the unit of <see cref="Advanced"/>.</summary>
    void Started(Stage stage, int count, double cost) { }

    /// <summary>Follows <see cref="Started"/>.</summary>
    void Estimated(TimeEstimate estimate) { }

    /// <summary>One piece of work has ended.</summary>
    void Advanced(double cost) { }

    void Inform(string message) { }

    void Warn(string message) { }

    /// <summary>The run is over, for whatever reason.</summary>
    void Ended() { }
}
