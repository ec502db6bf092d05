using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Shortfall.EndToEnd.Tests.Cache;
using Shortfall.Graph;

namespace Shortfall.EndToEnd.Tests.Archives;

/// <summary>
/// A mangled archive gives a result or a refusal, and never a stack trace or a hang. The variable SHORTFALL_FUZZ
/// multiplies the number of seeds.
/// </summary>
public sealed class ArchiveFuzzTests : IDisposable
{
    private static readonly string[] OddValues =
    [
        "null",
        "[]",
        "{}",
        "[null]",
        "true",
        "-1",
        "1e999",
        "\"\"",
        "\"..\"",
        "\"*\"",
        "\"--help\"",
        "\"a\\u0000b\"",
        "\"/small.yaml\"",
        "\"README.md\"",
        "\"archive.json\"",
        "\"experiments\"",
        "\"experiments/small.yaml\"",
        "\"0001-01-01T00:00:00+14:00\"",
    ];

    private static readonly string[] OddNames = ["/x", "../x", "reports", "reports/", ".shortfall", "a/../b", "a:b"];

    private readonly ScratchFolder folder = new();

    public ArchiveFuzzTests()
    {
        new SmallStudy { Distribution = "normal", Replications = 20 }.WriteTo(folder);
        folder.Run("archive", "--to", "honest.zip").Succeeded();
    }

    private static int Multiplier =>
        int.Parse(Environment.GetEnvironmentVariable("SHORTFALL_FUZZ") ?? "1", CultureInfo.InvariantCulture);

    private string Zip => folder.PathOf("mangled.zip");

    [Fact]
    public Task A_mangled_index() =>
        Fuzz(seeds: 20, random =>
            Archived.Forge(Zip, files => Archived.EditIndex(files, index => Mangle(index, random)))
        );

    [Fact]
    public Task An_index_that_lists_another_file_for_a_result() =>
        Fuzz(seeds: 12, random => Archived.Forge(Zip, files => Archived.EditIndex(files, index =>
                {
                    var artifacts = index["artifacts"]!.AsObject();
                    var names = files
                        .Keys.Where(name => random.Next(4) == 0 || name.EndsWith(".parquet", StringComparison.Ordinal))
                        .ToList();
                    foreach (var (task, _) in artifacts.ToList())
                        artifacts[task] = names[random.Next(names.Count)];
                })));

    [Fact]
    public Task An_artifact_with_odd_columns() =>
        Fuzz(seeds: 12, random =>
            Archived.Forge(Zip, files => Archived.EditFrame(files, Archived.Summaries(files)[0], frame =>
                {
                    var columns = frame.Columns.ToList();
                    var values = columns[random.Next(columns.Count)].Values;
                    var changed = random.Next(columns.Count);
                    columns[changed] = (random.Next(2) == 0 ? "odd" : columns[changed].Name, values);
                    return new Frame(columns);
                }))
        );

    [Fact]
    public Task A_mangled_file_with_its_checksum() => Fuzz(seeds: 10, random => Archived.Forge(Zip, files =>
            {
                var names = files.Keys.Where(name => !name.EndsWith(".yaml", StringComparison.Ordinal)).ToList();
                var name = names[random.Next(names.Count)];
                files[name] = Mangle(files[name], random, from: 0);
            }));

    [Fact]
    public Task An_odd_name() => Fuzz(seeds: 8, random =>
        {
            var files = Archived.Files(Zip);
            var below = $"{files.Keys.ElementAt(random.Next(files.Count))}/x";
            string[] names = [.. OddNames, below, below.ToUpperInvariant(), new string('x', 300)];
            files[names[random.Next(names.Length)]] = Encoding.UTF8.GetBytes("x");
            Archived.PackUnchecked(Zip, files);
        });

    // Without its seal, damage to the headers gets further. The list of files is at the end.
    [Fact]
    public Task A_mangled_zip() => Fuzz(seeds: 30, random =>
        {
            if (random.Next(4) > 0)
                Archived.PackUnchecked(Zip, Archived.Files(Zip));
            var bytes = File.ReadAllBytes(Zip);
            File.WriteAllBytes(Zip, Mangle(bytes, random, from: random.Next(4) > 0 ? bytes.Length - 3000 : 0));
        });

    public void Dispose() => folder.Dispose();

    private static void Mangle(JsonNode node, Random random)
    {
        var odd = JsonNode.Parse(OddValues[random.Next(OddValues.Length)]);
        if (node is JsonArray list)
        {
            if (random.Next(4) == 0)
                list.Add(random.Next(2) == 0 ? odd : list[0]!.DeepClone());
            else
                Mangle(list[0]!, random);
            return;
        }

        var members = node.AsObject();
        var (key, value) = members.ElementAt(random.Next(members.Count));
        if (value is JsonObject or JsonArray && random.Next(4) > 0)
            Mangle(value, random);
        else if (random.Next(6) == 0)
            members.Remove(key);
        else
            members[key] = odd;
    }

    private static byte[] Mangle(byte[] bytes, Random random, int from)
    {
        var at = random.Next(from, bytes.Length);
        var some = bytes.AsSpan(at, Math.Min(1 + random.Next(4), bytes.Length - at));
        switch (random.Next(4))
        {
            case 0:
                return bytes[..at];
            case 1:
                some.Fill(byte.MaxValue);
                return bytes;
            default:
                random.NextBytes(some);
                return bytes;
        }
    }

    private async Task Fuzz(int seeds, Action<Random> mangle)
    {
        string[][] commands =
        [
            ["verify", Zip, "--recompute", "--jobs", "1"],
            ["restore", Zip, "--to", "to"],
            ["restore", Zip, "--to", "to", "--render"],
        ];
        for (var seed = 0; seed < seeds * Multiplier; seed++)
        {
            File.Copy(folder.PathOf("honest.zip"), Zip, overwrite: true);
            mangle(new Random(seed));
            using var work = new ScratchFolder();
            var command = commands[seed % commands.Length];
            try
            {
                var outcome = await Task.Run(() => work.Run(command)).WaitAsync(TimeSpan.FromMinutes(2));
                Assert.True(outcome.ExitCode == 0 || outcome.Error.Contains("error: "));
                Assert.DoesNotContain("   at ", outcome.Error);
            }
            catch (Exception exception)
            {
                Assert.Fail($"seed {seed}, {command[0]}: {exception}");
            }
        }
    }
}
