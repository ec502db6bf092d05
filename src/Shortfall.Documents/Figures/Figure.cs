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

    /// <summary>The extension of the file that shows the figure, such as "svg".</summary>
    internal abstract string ImageFormat { get; }

    /// <summary>The content of that file.</summary>
    internal abstract byte[] Image();
}
