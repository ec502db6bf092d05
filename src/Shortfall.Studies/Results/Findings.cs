using Shortfall.Documents.Tables;

namespace Shortfall.Studies.Results;

/// <summary>
/// What a study kind concludes from its results. All text is plain, and every number in it is computed.
/// </summary>
/// <param name="Headline">One sentence, which leads the report and stands in the index.</param>
/// <param name="Details">Further sentences.</param>
/// <param name="CountTables">Small tables of counts, such as wins per family.</param>
/// <param name="Values">Named results that a description can quote, such as <c>cells</c>.</param>
internal sealed record Findings(
    string Headline,
    IReadOnlyList<string> Details,
    IReadOnlyList<Table> CountTables,
    IReadOnlyDictionary<string, string> Values
);
