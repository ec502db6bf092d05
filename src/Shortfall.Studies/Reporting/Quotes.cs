using System.Globalization;
using System.Text;
using Shortfall.Documents;
using Shortfall.Documents.Text;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Reporting.Labels;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting;

/// <summary>The single results that prose quotes by name.</summary>
internal sealed class Quotes
{
    private const string Absent = "n/a";
    private static readonly string[] DigitNames =
    [
        "Zero",
        "One",
        "Two",
        "Three",
        "Four",
        "Five",
        "Six",
        "Seven",
        "Eight",
        "Nine",
    ];

    private readonly SortedDictionary<string, string> texts = new(StringComparer.Ordinal);
    private readonly Dictionary<string, double?> numbers = [];
    private readonly StudyResults study;

    public Quotes(StudyResults study, ReportLayout layout, Dimensions dimensions)
    {
        this.study = study;
        foreach (var (name, text) in study.Findings.Values)
            (numbers[name], texts[name]) = (NumberIn(text), text);
        var comparisons = study.Comparisons;
        if (comparisons is not null)
        {
            var counts = VerdictCounts.Of(comparisons);
            AddCount(Placeholder.PublishedAgree, counts.Agree);
            AddCount(Placeholder.PublishedInconclusive, counts.Inconclusive);
            AddCount(Placeholder.PublishedDiffer, counts.Differ);
            AddCount(Placeholder.PublishedTotal, comparisons.Count);
        }

        foreach (var value in layout.Values)
            (numbers[value.Name], texts[value.Name]) = Evaluate(value, dimensions);
    }

    /// <summary>A macro's name starts with the study's, so that a paper can load the values of several.</summary>
    public List<Quote> All()
    {
        var taken = new HashSet<string>();
        List<Quote> quotes = [];
        foreach (var (name, text) in texts)
        {
            var macro = MacroName($"{study.Outline.Name} {name}");
            while (!taken.Add(macro))
                macro += "Again";
            quotes.Add(new Quote(name, macro, text, numbers[name]));
        }

        return quotes;
    }

    /// <summary>Replaces each <c>{{name}}</c> in the text with its value.</summary>
    public string Fill(string text, Func<string, string> escape) =>
        Placeholder.Pattern().Replace(text, match => escape(texts.GetValueOrDefault(match.Groups[1].Value, Absent)));

    /// <summary>Whether each <c>{{name}}</c> in the text has a result.</summary>
    public bool CanFill(string text) =>
        Placeholder
            .Pattern()
            .Matches(text)
            .All(match => texts.GetValueOrDefault(match.Groups[1].Value, Absent) != Absent);

    /// <summary>A kind gives its own values as text. Most are counts.</summary>
    private static double? NumberIn(string text)
    {
        var digits = text.TrimEnd('%').Replace('−', '-');
        if (!double.TryParse(digits, NumberStyles.Number, CultureInfo.InvariantCulture, out var number))
            return null;
        return text.EndsWith('%') ? number / 100 : number;
    }

    private void AddCount(string name, int count) => (numbers[name], texts[name]) = (count, NumberText.Grouped(count));

    /// <summary>LaTeX commands have letters only, so "study 2 worst-mse" becomes StudyTwoWorstMse.</summary>
    private static string MacroName(string words)
    {
        var name = new StringBuilder();
        for (var index = 0; index < words.Length; index++)
        {
            var startsWord = index == 0 || !char.IsAsciiLetter(words[index - 1]);
            if (char.IsAsciiDigit(words[index]))
                name.Append(DigitNames[words[index] - '0']);
            else if (char.IsAsciiLetter(words[index]))
                name.Append(startsWord ? char.ToUpperInvariant(words[index]) : words[index]);
        }

        return name.Length > 0 ? name.ToString() : "Value";
    }

    // A mean keeps the digits of its roughest term: the cells share their samples, so its own error is not known.
    private static (double Value, double Error) Reduce(Reduction reduction, List<Result> results) =>
        reduction switch
        {
            Reduction.Mean => (results.Average(result => result.Value), results.Max(result => result.Mcse)),
            Reduction.Max => results.Select(result => (result.Value, result.Mcse)).Max(),
            _ => results.Select(result => (result.Value, result.Mcse)).Min(),
        };

    private (double? Number, string Text) Evaluate(ValueLayout value, Dimensions dimensions)
    {
        var source = value.Published
            ? (study.Comparisons ?? []).Select(row => row.Ours with { Value = row.Published, Mcse = 0 })
            : study.Results;
        var results = source
            .Where(result => result.Metric == value.Metric && Dimensions.Passes(Dimensions.Locate(result), value.Where))
            .ToList();
        if (value.Reduce == Reduction.None)
        {
            var ambiguous = dimensions.Varying(results.ConvertAll(Dimensions.Locate));
            if (ambiguous.Count > 0)
                throw value.Place.Error(ValueLayout.Ambiguity(value.Name, ambiguous));
        }

        results.RemoveAll(result => double.IsNaN(result.Value));
        if (results.Count == 0)
            return (null, Absent);

        var (number, error) = Reduce(value.Reduce, results);
        var asPercent = value.Percent ?? dimensions.MetricOf(value.Metric).IsShare;
        if (!asPercent)
            return (number, Numeral.Of(number, error, decimals: value.Digits).Inline());

        var decimals = value.Digits ?? 1;
        var percent = Numeral.Of(Share.InPercent(number, decimals), decimals: decimals);
        return (number, percent.Inline() + "%");
    }
}
