using Shortfall.Documents.Text;

namespace Shortfall.Documents.Figures;

/// <summary>A picture with a caption. A <see cref="Sketch"/> gives one that Shortfall draws itself.</summary>
public abstract record Figure(string Name, Phrase Caption)
{
    internal abstract FigureView View(int number, string label);
}

/// <summary>What templates see of every figure.</summary>
internal abstract class FigureView(Figure figure, int number, string label)
{
    public string Name => figure.Name;

    public int Number => number;

    public string Label => label;

    public Phrase Caption => figure.Caption;

    /// <summary>The name of the templates that print it, without a format.</summary>
    internal abstract string Template { get; }

    /// <summary>The files that it needs in the folder <c>figures</c>, besides its LaTeX.</summary>
    internal abstract IEnumerable<OutputFile> Images();

    internal string PathIn(string format) => $"figures/{Name}.{format}";
}
