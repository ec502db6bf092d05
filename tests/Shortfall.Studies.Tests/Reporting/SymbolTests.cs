using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Tests.Reporting;

public sealed class SymbolTests
{
    [Theory]
    [InlineData("student-t(df=3.5)", "t(3.5)")]
    [InlineData("student-t(df=4,location=-1,scale=2)", "t(ν = 4, μ = −1, σ = 2)")]
    [InlineData("sum(x=student-t(df=1),y=normal)", "t(1) + Normal")]
    [InlineData("fitted(model=student-t,file=\"data/dax.csv\")", "Fitted Student t (dax.csv)")]
    [InlineData("empirical(file=\"a.csv\",column=\"S&P\")", "Empirical (S&P)")]
    [InlineData("burr(c=2,kind=odd)", "Burr(c = 2, kind = odd)")]
    [InlineData("hansen-t(df=5,skew=-0.3)", "Hansen t(ν = 5, λ = −0.3)")]
    [InlineData("nig(alpha=2,beta=0.5)", "NIG(α = 2, β = 0.5)")]
    [InlineData("ar1(phi=0.5)", "AR(φ = 0.5)")]
    [InlineData("garch(omega=1,alpha=0.5,beta=0,innovation=student-t(df=5))", "GARCH(ω = 1, α = 0.5, β = 0, t(5))")]
    [InlineData("script(file=\"a/breaks.py\",function=\"draw\",k=2,setting=\"A1\")", "Breaks(k = 2, A1)")]
    [InlineData("script(file=\"two_states.R\",function=\"draw\",truth=\"es\")", "Two states")]
    [InlineData("mixed(first=student-t(df=3))", "Mixed(first = t(3))")]
    [InlineData("no spec(", "no spec(")]
    public void Distributions_get_their_symbols(string spec, string text) =>
        Assert.Equal(text, Symbols.Of(spec).ToString().Replace('\u00A0', ' '));

    [Fact]
    public void Scripts_of_one_file_are_named_after_their_functions()
    {
        string[] specs = ["script(file=\"a.R\",function=\"calm\")", "script(file=\"a.R\",function=\"wild\")"];
        var study = Examples.Computed([new("process", specs, AxisStyle.Generator)], ["m"], "value", (_, _) => 1);
        var wording = new Dimensions(study.Outline).Wording;
        Assert.Equal(["Calm", "Wild"], specs.Select(spec => wording.Label("process", spec).ToString()));
    }
}
