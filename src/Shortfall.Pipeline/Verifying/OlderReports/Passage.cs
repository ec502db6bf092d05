namespace Shortfall.Pipeline.Verifying.OlderReports;

/// <summary>A line of a report's text or a row of one of its tables, without markup.</summary>
/// <param name="Table">For a row, its table's caption and headings. Null for a line of text.</param>
internal sealed record Passage(string Text, string? Table = null)
{
    public List<PrintedNumber> Numbers { get; } = PrintedNumber.AllIn(Text);

    /// <summary>
    /// What it says apart from its numbers, spaces and signs. Two passages with the same wording speak of the same
    /// things.
    /// </summary>
    public string Wording
    {
        get
        {
            var masked = PrintedNumber.Pattern().Replace(Text, "#");
            var words = string.Concat(masked.Where(letter => char.IsLetter(letter) || letter is '#' or '|'));
            return $"{Table}\n{words}";
        }
    }
}
