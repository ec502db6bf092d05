namespace Shortfall.Statistics.Specs;

/// <summary>
/// What a component is, in four separate parts: its configuration, its code, its data, and what seeds its random
/// stream. A cache key holds the first three. The fourth is apart so that an edit can rerun a cell on the same samples.
/// </summary>
/// <param name="Spec">The canonical text, which people see. It may hold paths, and no key depends on it.</param>
/// <param name="Configuration">The canonical text without the arguments that only say where code or data are.</param>
/// <param name="Types">Its class, the class that defines it, and those of its nested specs.</param>
/// <param name="UserCode">The users' source files that it and its nested specs run.</param>
/// <param name="Data">The users' data that it and its nested specs have read.</param>
/// <param name="Stream">The text that seeds its random stream. Code never enters it.</param>
/// <param name="StoredName">
/// What the rows of a stored summary call it: the canonical text, with the digest of users' code in place of its path.
/// A summary is keyed by the same text, so its rows are found again after a file has moved.
/// </param>
internal sealed record ComponentIdentity(
    string Spec,
    string Configuration,
    IReadOnlyList<Type> Types,
    IReadOnlyList<CodeSource> UserCode,
    IReadOnlyList<DataSource> Data,
    string Stream,
    string StoredName
)
{
    /// <summary>Empty if no file was read.</summary>
    public string DataDigest => string.Join('+', Data.Select(source => source.Digest));

    /// <summary>The identity of a component that code has constructed, and no spec has named.</summary>
    public static ComponentIdentity Unnamed(Type type) =>
        new(
            type.Name,
            Configuration: type.Name,
            [type],
            UserCode: [],
            Data: [],
            Stream: type.Name,
            StoredName: type.Name
        );
}

/// <summary>A user's data file that a component has read.</summary>
/// <param name="Digest">
/// Of the values that the component holds, in the order that it holds them. Moving or re-saving the file changes
/// nothing.
/// </param>
internal sealed record DataSource(string Path, string Digest);

/// <summary>A user's source code that a component runs.</summary>
/// <param name="Paths">The full paths of its files.</param>
/// <param name="Digest">Of the files' text, wherever they are.</param>
/// <param name="Runtime">Identifies what runs the code on this machine, such as an interpreter and its version.</param>
internal record CodeSource(IReadOnlyList<string> Paths, string Digest, string Runtime);
