using System.Reflection;

namespace Shortfall.Graph.Code;

/// <summary>
/// The <see cref="CodeFingerprint"/>s of one program. Walking the code takes most of a second, so each installation
/// does it once for each build, and remembers the answers in the <see cref="MachineCache"/>. Thread-safe.
/// </summary>
public sealed class Fingerprints
{
    private readonly string note;
    private readonly Dictionary<string, string> known = [];

    /// <param name="program">An assembly that refers to all the code that will be asked about.</param>
    public Fingerprints(Assembly program)
    {
        Build = BuildOf(program);
        note = Path.Combine("fingerprints", Digests.Of(program.Location));
        var lines = MachineCache.Read(note);
        if (lines?.FirstOrDefault() != Build)
            return;
        foreach (var fields in lines[1..].Select(line => line.Split('\t')))
            known[fields[0]] = fields[1];
    }

    /// <summary>
    /// Identifies the program and those of Shortfall's assemblies that it uses. Any edit changes it, even that of a
    /// comment. Compiling is deterministic, so the same sources give the same.
    /// </summary>
    public string Build { get; }

    /// <summary>
    /// Hex digits that change whenever the behaviour of <paramref name="roots"/> can. Order and repeats do not matter.
    /// A virtual call does not reach the subclasses, so pass the concrete type of every object that the code is handed.
    /// </summary>
    public string Of(params IEnumerable<Type> roots)
    {
        var digests = roots.Select(root => Remembered(NameOf(root), () => CodeFingerprint.Of(root)));
        return Digests.Of(digests.Distinct().Order(StringComparer.Ordinal));
    }

    /// <inheritdoc cref="CodeFingerprint.OfProgram"/>
    public string OfProgram(params Type[] roots) =>
        Remembered($"program {string.Join(' ', roots.Select(NameOf))}", () => CodeFingerprint.OfProgram(roots));

    /// <summary>The program, and those of Shortfall's assemblies that it uses.</summary>
    internal static List<Assembly> AssembliesOf(Assembly program)
    {
        List<Assembly> found = [program];
        for (var next = 0; next < found.Count; next++)
        {
            var references = found[next].GetReferencedAssemblies().Where(name => ModuleSet.IsOurs(name.Name!));
            found.AddRange(references.Select(Assembly.Load).Except(found).ToList());
        }
        return found;
    }

    private static string NameOf(Type root) => $"{root.Module.ModuleVersionId} {root}";

    private static string BuildOf(Assembly program) =>
        Digests.Of(AssembliesOf(program).Select(assembly => assembly.ManifestModule.ModuleVersionId.ToString()));

    private string Remembered(string question, Func<string> walk)
    {
        lock (known)
        {
            if (known.TryGetValue(question, out var fingerprint))
                return fingerprint;
            fingerprint = walk();
            known[question] = fingerprint;
            MachineCache.Write(note, [Build, .. known.Select(entry => $"{entry.Key}\t{entry.Value}")]);
            return fingerprint;
        }
    }
}
