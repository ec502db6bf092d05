namespace Shortfall.Data.Tables;

/// <summary>A value that a message may have to cite. The default is none.</summary>
internal readonly record struct Example(int Line, string? Text)
{
    public override string ToString() => $"{UserText.Quote(Text)} (line {Line})";
}
