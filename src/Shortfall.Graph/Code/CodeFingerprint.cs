using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace Shortfall.Graph.Code;

/// <summary>
/// A hash of all the compiled code that some root types can reach. It is part of every key, so that an edit of the code
/// recomputes just what depends on it. Thread-safe.
/// </summary>
/// <remarks>
/// It is a SHA-256 of IL, with metadata tokens replaced by names. These are reached:
/// <list type="bullet">
/// <item>From a root: all its methods and nested types, and the instance methods of its base types.</item>
/// <item>From a method: its instructions, constants and strings, and every member and type that it names.</item>
/// <item>From a constructor, struct or interface: the overrides and implementations that the type declares.</item>
/// <item>From a static field: its type's static initialiser, with the data of constant arrays.</item>
/// <item>From a type argument: its public default constructor and its static interface members.</item>
/// <item>From any type: its assembly's module initialisers, and its <see cref="RuntimeDirectives"/>.</item>
/// <item>Of a package: its version and module id. Of a native library: only its name.</item>
/// <item>Of the runtime: its major version, and the names of the members that are called.</item>
/// </list>
/// A virtual call does not reach subclasses that the code never constructs, so one estimator does not depend on the
/// others. A new member of a root, or a new static field beside one that is reached, does change the fingerprint.
/// docs/architecture.md has the rules that code must keep for this to be sound.
/// </remarks>
internal static class CodeFingerprint
{
    private static readonly Lock Gate = new();
    private static readonly ModuleSet Modules = new();

    /// <summary>Hex digits that change whenever the behaviour of <paramref name="root"/> can.</summary>
    public static string Of(Type root)
    {
        lock (Gate)
            return DigestOf(Walk(root));
    }

    /// <summary>
    /// The names of the types, members and libraries that a fingerprint covers: the answer to "why did this run
    /// again?".
    /// </summary>
    public static IReadOnlyList<string> Reach(Type root)
    {
        lock (Gate)
            return [.. Walk(root).Select(symbol => symbol.Name)];
    }

    /// <summary>
    /// The fingerprint of code that creates every object that it uses. A virtual call then reaches the overrides of
    /// just the classes that it creates; see <see cref="CalledCode"/>.
    /// </summary>
    public static string OfProgram(params Type[] roots)
    {
        lock (Gate)
            return DigestOf(WalkProgram(roots));
    }

    /// <summary>As <see cref="Reach"/>, for <see cref="OfProgram"/>.</summary>
    public static IReadOnlyList<string> ReachOfProgram(params Type[] roots)
    {
        lock (Gate)
            return [.. WalkProgram(roots).Select(symbol => symbol.Name)];
    }

    /// <summary>
    /// A use is hashed as the position of its target in the walk. Names would not do: lambdas can share one.
    /// </summary>
    private static string DigestOf(List<Symbol> reached)
    {
        using var graph = new MemoryStream();
        using var writer = new BinaryWriter(graph);
        foreach (var symbol in reached)
        {
            writer.Write(symbol.Content.Digest);
            foreach (var use in symbol.Content.Uses)
                writer.Write(use.WalkIndex);
            foreach (var method in symbol.Content.Overrides)
                writer.Write(IsIn(reached, method) ? method.WalkIndex : -1);
        }
        return Digests.Of(graph.GetBuffer().AsSpan(0, (int)graph.Length));
    }

    private static bool IsIn(List<Symbol> reached, Symbol symbol) =>
        symbol.WalkIndex < reached.Count && reached[symbol.WalkIndex] == symbol;

    private static List<Symbol> WalkProgram(Type[] roots)
    {
        var reached = CalledCode.From([.. roots.SelectMany(EntriesOf)]);
        for (var index = 0; index < reached.Count; index++)
            reached[index].WalkIndex = index;
        return reached;
    }

    /// <summary>Breadth first, so that the order depends on the reachable code alone.</summary>
    private static List<Symbol> Walk(Type root)
    {
        List<Symbol> reached = [];
        Visit(EntriesOf(root));
        for (var next = 0; next < reached.Count; next++)
        {
            Visit(reached[next].Content.Uses);
            Visit(reached[next].Content.Overrides);
        }
        return reached;

        void Visit(List<Symbol> symbols)
        {
            foreach (var symbol in symbols)
            {
                if (IsIn(reached, symbol))
                    continue;
                symbol.WalkIndex = reached.Count;
                reached.Add(symbol);
            }
        }
    }

    private static List<Symbol> EntriesOf(Type root)
    {
        var entries = new List<Symbol>();
        if (root.HasElementType || Modules.Of(root.Module) is null)
            entries.Add(ForeignRoot.SymbolOf(root));
        if (root.HasElementType)
            return [.. entries, .. EntriesOf(root.GetElementType()!)];

        for (var type = root; type is not null; type = type.BaseType)
        {
            var module = Modules.Of(type.Module);
            if (module is null)
                continue;
            var handle = (TypeDefinitionHandle)MetadataTokens.EntityHandle(type.MetadataToken);
            entries.AddRange(module.EntriesOf(handle, inherited: type != root));
        }
        foreach (var argument in root.GenericTypeArguments)
            entries.AddRange(EntriesOf(argument));
        return entries;
    }
}
