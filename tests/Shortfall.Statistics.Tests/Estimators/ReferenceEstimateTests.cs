using Shortfall.Statistics.Estimators;

namespace Shortfall.Statistics.Tests.Estimators;

public class ReferenceEstimateTests
{
    public static TheoryData<string, string, string, string, double> Rows()
    {
        TheoryData<string, string, string, string, double> rows = [];
        foreach (var row in Reference.Rows("estimates.csv"))
            rows.Add(row["sample"], row["tail"], row["level"], row["method"], row.Number("es"));
        return rows;
    }

    [Theory]
    [MemberData(nameof(Rows))]
    public void Estimates_match_the_reference(string sample, string tail, string level, string method, double expected)
    {
        var estimate = Catalog.Estimator(method).Apply(Reference.Sample(sample), Level.Parse(level), Enum.Parse<Tail>(tail, true));

        Assert.Equal(Failure.None, estimate.Failure);

        // The reference gives only six digits of a fit by optimisation.
        Close.Relative(expected, estimate.ExpectedShortfall, method is "student-t" or "noncentral-t" or "evt" ? 1e-5 : 1e-9);
    }
}
