using Shortfall.Graph;
using Shortfall.Graph.Running;

namespace Shortfall.Pipeline.Printing;

/// <summary>
/// How far one stage has come. Tasks report only when they end, so between two reports the progress follows the clock,
/// at the pace that was expected or has been seen so far. Times are seconds since the stage started.
/// </summary>
internal sealed class StageProgress(Stage stage, int tasks, double cost)
{
    // The clock alone never finishes a task.
    private const double MostOfRunningTask = 0.99;

    private int tasksDone;
    private double costDone;
    private double lastReportAt;

    public Stage Stage => stage;

    public bool IsDone => tasksDone >= tasks;

    public TimeEstimate? Estimate { get; set; }

    private double ReportedFraction => Math.Min(1, cost > 0 ? costDone / cost : (double)tasksDone / tasks);

    private int Cores => Estimate?.Cores ?? 1;

    /// <summary>Until each core has ended a task, the tasks that have ended understate the pace.</summary>
    private bool HasOwnPace => tasksDone >= Cores && ReportedFraction > 0;

    public void Advance(double taskCost, double now)
    {
        tasksDone++;
        costDone += taskCost;
        lastReportAt = now;
    }

    public double Fraction(double now) => Math.Min(FractionByClock(now), Ceiling());

    /// <summary>Such as <c>30% (3 of 10), about 28 s left</c>.</summary>
    public string Describe(double now)
    {
        var fraction = Fraction(now);
        var figures = $"{Math.Floor(100 * fraction)}% ({tasksDone:N0} of {tasks:N0})";
        if (now < 1)
            return figures;
        var isOverdue = FractionByClock(now) > Ceiling();
        if (fraction == 0 || isOverdue)
            return $"{figures}, {Wording.Duration(now)} so far";
        return $"{figures}, about {Wording.Duration(now * (1 - fraction) / fraction)} left";
    }

    private double FractionByClock(double now)
    {
        if (HasOwnPace)
            return lastReportAt > 0 ? ReportedFraction * (now / lastReportAt) : ReportedFraction;
        if (Estimate is { IsForCluster: false, Seconds: > 0 })
            return Math.Max(ReportedFraction, now / Estimate.Seconds);
        return ReportedFraction;
    }

    /// <summary>The fraction if the tasks that can be running now were all but done.</summary>
    private double Ceiling()
    {
        var shareRunning = Math.Min(1, (double)Cores / Math.Max(1, tasks - tasksDone));
        return ReportedFraction + MostOfRunningTask * shareRunning * (1 - ReportedFraction);
    }
}
