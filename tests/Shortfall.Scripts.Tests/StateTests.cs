using Shortfall.Scripts.Components;
using Shortfall.Scripts.Sources;
using Shortfall.Statistics;
using Shortfall.Statistics.Processes;

namespace Shortfall.Scripts.Tests;

/// <summary>The parts of a generator with a state that need no interpreter.</summary>
public sealed class StateTests
{
    [Theory]
    [InlineData("normal", 1)]
    [InlineData("student-t(df=3)", 3)]
    [InlineData("laplace", 2)]
    public void Values_of_the_innovation_raise_no_alarm(string spec, double variance)
    {
        var innovation = new Innovation(Catalog.Distribution(spec));
        foreach (var count in (int[])[5, 100, 50_000])
        {
            for (var seed = 0UL; seed < 10; seed++)
                Assert.Null(InnovationCheck.Of(Draws(spec, count, seed, 1 / Math.Sqrt(variance)), innovation));
        }
    }

    [Theory]
    [InlineData("student-t(df=5)", "student-t(df=5)", 1)]
    [InlineData("normal", "student-t(df=5)", 1)]
    [InlineData("normal", "normal", 0.85)]
    [InlineData("normal(location=0.15)", "normal", 1)]
    public void A_wrong_scale_shape_or_mean_is_noticed(string drawn, string stated, double scale)
    {
        var warning = InnovationCheck.Of(Draws(drawn, 50_000, seed: 1, scale), new(Catalog.Distribution(stated)));

        Assert.Contains("does not follow the innovation", warning);
    }

    [Theory]
    [InlineData("R", "f <- function(n, a = c(1, innovation), # ,b)\n  c = 'x,)', ...) g(d)", "n a c ...")]
    [InlineData("Python", "def f(n: int, a: Dict[str, int] = {}, **keys):\n  g(d)", "n a ...")]
    [InlineData("Python", "def f2(a): pass\ndef f(\n  n,\n  innovation=','): pass", "n innovation")]
    public void A_function_s_parameters_are_read_from_its_text(string language, string text, string expected)
    {
        SourceScanner scanner = language == "R" ? new RScanner() : new PythonScanner();

        Assert.Equal(expected.Split(' '), scanner.ParametersOf(text, "f"));
    }

    private static double[] Draws(string spec, int count, ulong seed, double scale) =>
        [.. Catalog.Distribution(spec).Draw(count, seed).Select(value => scale * value)];
}
