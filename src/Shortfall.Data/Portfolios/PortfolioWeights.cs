using System.Globalization;
using System.Text.RegularExpressions;

namespace Shortfall.Data.Portfolios;

/// <summary>
/// How much of each series a portfolio holds, as the user wrote it: shares or amounts of money, of either sign.
/// </summary>
/// <param name="Names">Of columns or tickers. Empty if every series that is read has an equal share.</param>
/// <param name="Amounts">One for each name.</param>
public sealed partial record PortfolioWeights(IReadOnlyList<string> Names, IReadOnlyList<double> Amounts)
{
    internal bool AreEqual => Names.Count == 0;

    /// <param name="text">"A=0.6,B=0.4" or "equal".</param>
    /// <exception cref="InputException">It is neither.</exception>
    public static PortfolioWeights Parse(string text)
    {
        if (text.Trim().Equals("equal", StringComparison.OrdinalIgnoreCase))
            return new PortfolioWeights(Names: [], Amounts: []);

        List<string> names = [];
        List<double> amounts = [];
        var rest = text.Trim();
        do
        {
            var position = Position().Match(rest);
            var name = position.Groups["name"].Value.Trim();
            if (name.Length == 0)
                throw Error($"{UserText.Quote(rest)} is not a name with a weight. Write A=0.6,B=0.4, or equal.");

            // In A=0,6,B=0,4 the second name would be "6,B".
            if (names.Count > 0 && RestOfNumber().IsMatch(name))
                throw Error($"write the weight of {UserText.Quote(names[^1])} with a decimal point and no comma.");
            if (names.Contains(name, StringComparer.OrdinalIgnoreCase))
                throw Error($"{UserText.Quote(name)} has two weights.");

            var amount = double.Parse(position.Groups["number"].Value, CultureInfo.InvariantCulture);
            if (!double.IsFinite(amount))
                throw Error($"the weight of {UserText.Quote(name)} is too large.");
            names.Add(name);
            amounts.Add(position.Groups["percent"].Success ? amount / 100 : amount);
            rest = rest[position.Length..];
        } while (rest.Length > 0);

        if (amounts.TrueForAll(amount => amount == 0))
            throw Error("every weight is 0.");
        return new PortfolioWeights(names, amounts);
    }

    private static InputException Error(string cause) => new InputException($"--weights: {cause}");

    // A name may hold commas and equals signs, as "Apple, Inc." and "EURUSD=X" do.
    [GeneratedRegex(
        @"^(?<name>.*?)=\s*(?<number>[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)(?<percent>%)?\s*(,|$)"
    )]
    private static partial Regex Position();

    [GeneratedRegex("^[0-9.]+%?,")]
    private static partial Regex RestOfNumber();
}
