using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Shortfall.Graph;
using Shortfall.Graph.Store;
using Shortfall.Pipeline.Archives;

namespace Shortfall.EndToEnd.Tests.Archives;

/// <summary>Reads and forges archives.</summary>
internal static class Archived
{
    public static Dictionary<string, byte[]> Files(string path)
    {
        using var zip = ZipFile.OpenRead(path);
        return zip.Entries.ToDictionary(
            entry => entry.FullName,
            entry =>
            {
                using var stream = entry.Open();
                var content = new byte[entry.Length];
                stream.ReadExactly(content);
                return content;
            }
        );
    }

    public static List<string> Summaries(Dictionary<string, byte[]> files) =>
        [.. files.Keys.Where(name => name.Contains("/summaries/", StringComparison.Ordinal))];

    /// <summary>Changes an archive as a forger would: with checksums to match.</summary>
    public static void Forge(string path, Action<Dictionary<string, byte[]>> change)
    {
        var files = Files(path);
        files.Remove("SHA256SUMS");
        change(files);
        using var stream = File.Create(path);
        var date = DateTimeOffset.UnixEpoch.AddYears(50);
        ArchiveWriter.Pack(stream, files.Select(file => new OutputFile(file.Key, file.Value)), date, default);
    }

    /// <summary>
    /// As any zip program would pack them, with checksums to match: whatever the names, and with no seal.
    /// </summary>
    public static void PackUnchecked(string path, Dictionary<string, byte[]> files)
    {
        files.Remove("SHA256SUMS");
        var lines = files.Select(file => $"{Convert.ToHexStringLower(SHA256.HashData(file.Value))}  {file.Key}\n");
        files["SHA256SUMS"] = Encoding.UTF8.GetBytes(string.Concat(lines));
        using var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        foreach (var (name, content) in files)
        {
            using var stream = zip.CreateEntry(name).Open();
            stream.Write(content);
        }
    }

    public static void EditText(Dictionary<string, byte[]> files, string name, Func<string, string> edit)
    {
        var text = Encoding.UTF8.GetString(files[name]);
        var edited = edit(text);
        Assert.NotEqual(text, edited);
        files[name] = Encoding.UTF8.GetBytes(edited);
    }

    public static void EditIndex(Dictionary<string, byte[]> files, Action<JsonNode> edit) =>
        EditText(files, "archive.json", text =>
        {
            var index = JsonNode.Parse(text)!;
            edit(index);
            return index.ToJsonString();
        });

    /// <summary>Stores a changed artifact under the name that fits it, and has the index follow.</summary>
    /// <returns>The new name.</returns>
    public static string EditArtifact(
        Dictionary<string, byte[]> files,
        string name,
        Func<DescribedFrame, DescribedFrame> edit
    )
    {
        var (frame, (stage, key, recipe, range)) = edit(ParquetFormat.Decode(files[name]));
        var file = ArtifactFile.OfFrame(stage, key, recipe, range, frame);
        files[name] = file.Content;
        return Rename(files, name, ArchiveLayout.Store + file.Artifact.Path);
    }

    public static string EditFrame(Dictionary<string, byte[]> files, string name, Func<Frame, Frame> edit) =>
        EditArtifact(files, name, artifact => artifact with { Frame = edit(artifact.Frame) });

    /// <returns>The new name.</returns>
    public static string Rename(Dictionary<string, byte[]> files, string name, string newName)
    {
        files.Remove(name, out var content);
        files[newName] = content!;
        if (newName != name)
            EditText(files, "archive.json", text => text.Replace(name, newName));
        return newName;
    }

    public static Frame Pick(Frame frame, IEnumerable<int> rows)
    {
        var kept = rows.ToArray();
        return new Frame([.. frame.Columns.Select(column => (column.Name, PickValues(column.Values)))]);

        Array PickValues(Array values)
        {
            var picked = Array.CreateInstanceFromArrayType(values.GetType(), kept.Length);
            for (var i = 0; i < kept.Length; i++)
                picked.SetValue(values.GetValue(kept[i]), i);
            return picked;
        }
    }

    public static void Edit(string path, string old, string edited)
    {
        var text = File.ReadAllText(path);
        Assert.Contains(old, text, StringComparison.Ordinal);
        File.WriteAllText(path, text.Replace(old, edited, StringComparison.Ordinal));
    }
}
