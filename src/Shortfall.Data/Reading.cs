using Shortfall.Data.Fields;

namespace Shortfall.Data;

/// <summary>One reading of one file: what the user asked for, and what there is to tell them.</summary>
internal sealed class Reading(string file, DataOptions options)
{
    public Place Place { get; } = new(file);

    public DataOptions Options => options;

    public MissingCodes MissingCodes { get; } = new(options.Missing);

    public List<string> Notes { get; } = [];

    public List<string> Assumptions { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The names of the columns that have values and were passed over.</summary>
    public List<string> UnusedColumns { get; } = [];

    /// <summary>For each series that cannot be used, why not.</summary>
    public List<string> LeftOut { get; } = [];

    /// <summary>Added to a refusal, if the headings may have been read in the wrong code page.</summary>
    public string? EncodingAdvice { get; set; }

    /// <summary>
    /// Faults of the file that may be the true cause of a refusal. Without a refusal they are warnings.
    /// </summary>
    public List<string> Suspicions { get; } = [];

    public void Suspect(string fault)
    {
        if (!Suspicions.Contains(fault))
            Suspicions.Add(fault);
    }

    public void NoteOnce(string note)
    {
        if (!Notes.Contains(note))
            Notes.Add(note);
    }

    public InputException Error(string cause) => Place.Error(cause);

    public InputException Error(int line, string cause) => (Place with { Line = line }).Error(cause);

    /// <summary>"--as prices or --as returns".</summary>
    public string Give(string option, params string[] values) =>
        string.Join(" or ", values.Select(value => options.Spell(option, value)));
}
