namespace Shortfall.Data;

/// <summary>The series read from a file, and an account of how.</summary>
/// <param name="Format">Such as "text separated by semicolons".</param>
/// <param name="Notes">What was left out or rearranged.</param>
/// <param name="Assumptions">What the file left open, and how it was settled.</param>
/// <param name="Warnings">Doubts about the whole file. Each series has its own as well.</param>
/// <param name="LeftOut">For each series that could not be used, why not.</param>
public sealed record DataSet(
    string Format,
    IReadOnlyList<DataSeries> Series,
    IReadOnlyList<string> Notes,
    IReadOnlyList<string> Assumptions,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> LeftOut
);
