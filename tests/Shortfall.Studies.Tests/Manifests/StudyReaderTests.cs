using System.Text;
using Shortfall.Data;

namespace Shortfall.Studies.Tests.Manifests;

public sealed class StudyReaderTests
{
    private const string Valid = """
        kind: accuracy
        seed: 1
        replications: 100
        grid:
          distribution: student-t(df=4)
          n: 250
          level: 0.99
        methods:
          plain: historical
        """;

    [Theory]
    [InlineData("seed: 1", "sead: 1", "2:1", "did you mean 'seed'?")]
    [InlineData("kind:", "knid:", "1:1", "did you mean 'kind'?")]
    [InlineData("accuracy", "acuracy", "1:7", "did you mean 'accuracy'?")]
    [InlineData("seed: 1", "seed: 1\nseed: 2", "3:1", "duplicate key 'seed', first given on line 2")]
    [InlineData("seed: 1", "seed: -1", "2:7", "whole number")]
    [InlineData("replications: 100\n", "", "1:1", "'replications' is missing")]
    [InlineData("replications: 100", "replications: 1e9", "3:15", "to 100,000,000")]
    [InlineData("replications: 100", "replications: { default: 9, n=25: 5 }", "3:15", "no n = 25")]
    [InlineData("student-t(df=4)", "studentt(df=4)", "5:17", "did you mean 'student-t'?")]
    [InlineData("df=4", "df=-4", "5:30", "not -4")]
    [InlineData("df=4", "df=1", "5:17", "does not exist")]
    [InlineData("df=4", "df=[4, 4.0]", "5:17", "listed twice")]
    [InlineData(
        "student-t(df=4)",
        "[student-t(df=4, scale=2), normal]",
        "5:18",
        "splits an inline list at every comma"
    )]
    [InlineData("student-t(df=4)", "[normal, student-t(df=[3, 4])]", "5:26", "put the whole spec in quotes")]
    [InlineData("0.99", "0.05", "7:10", "did you mean 0.95?")]
    [InlineData("0.99", "[0.99, 95]", "7:17", "did you mean 0.95?")]
    [InlineData("level:", "levels:", "7:3", "did you mean 'level'?")]
    [InlineData("n: 250", "n: []", "6:6", "empty")]
    [InlineData("n: 250", "n: 2.5", "6:6", "whole number")]
    [InlineData("n: 250", "n: 1e8", "6:6", "to 10,000,000")]
    [InlineData("n: 250", "n:", "6:5", "found nothing")]
    [InlineData("  n: 250", "\tn: 250", "6:1", "tabs")]
    [InlineData("seed: 1", "seed:\u00A01", "2:6", "no-break space")]
    [InlineData("plain: historical", "- historical", "9:3", "label: spec")]
    [InlineData("historical", "tail-normal(threshold=0.995)", "9:10", "threshold")]
    [InlineData("seed: 1", "baseline: plane", "2:11", "plain")]
    [InlineData("seed: 1", "published: none.csv", "2:12", "no file 'none.csv'")]
    [InlineData("seed: 1", "title: ES: a study", "2:", "needs quotes")]
    [InlineData("seed: 1", "presets: { quick: { replicatons: 5 } }", "2:21", "did you mean 'replications'?")]
    [InlineData("seed: 1", "presets: { quick: { grid: { level: 99 } } }", "2:36", "did you mean 0.99?")]
    [InlineData("seed: 1", "seed: 1\n---\nseed: 1", "3:1", "second YAML document")]
    [InlineData("seed: 1", "title: \"\\U99999999\"", "", "check its escapes")]
    [InlineData("seed: 1", "seed: *one", "2:7", "no anchor")]
    public void A_bad_manifest_is_refused_with_place_and_advice(
        string part,
        string replacement,
        string place,
        string advice
    )
    {
        var message = Refusal(Valid.Replace(part, replacement));
        Assert.StartsWith($"study.yaml:{place}", message);
        Assert.Contains(advice, message);
    }

    [Fact]
    public void Every_cut_short_manifest_is_read_or_refused_without_a_crash()
    {
        const string Whole = Valid + "\npresets: { quick: { grid: { n: [1, \"2\"] } } }";
        for (var length = 0; length < Whole.Length; length++)
        {
            Assert.True(
                Record.Exception(() => StudyRunner.Read(Whole[..length])) is null or InputException,
                Whole[..length]
            );
        }
    }

    [Fact]
    public void Size_nesting_aliases_and_cells_are_limited()
    {
        var aliases = string.Concat(
            Enumerable.Range(1, 30).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}, *a{i - 1}]\n")
        );
        var hundreds = $"[{string.Join(',', Enumerable.Range(2, 500))}]";
        Assert.Contains("1,000,000 bytes", Refusal(Valid + new string('\n', 1_000_000)));
        Assert.Contains("32 deep", Refusal($"a: {new string('[', 100)}{new string(']', 100)}"));
        Assert.Contains("aliases expanded", Refusal("a0: &a0 x\n" + aliases));
        Assert.Contains(
            "200,000 cells",
            Refusal(Valid.Replace("df=4", $"df={hundreds},location={hundreds},scale={hundreds}"))
        );
        Assert.Contains("250,000 cells", Refusal(Valid.Replace("250", hundreds).Replace("df=4", $"df={hundreds}")));
    }

    [Theory]
    [InlineData("1e5")]
    [InlineData("100_000")]
    [InlineData("'100000'")]
    public void Numbers_have_several_spellings(string text) =>
        Assert.Equal(100_000, StudyRunner.Read(Valid.Replace("100", text)).Outline.Replications);

    [Theory]
    [InlineData("no")]
    [InlineData("null")]
    [InlineData("1.50")]
    public void A_label_is_text(string label) =>
        Assert.Equal(label, StudyRunner.Read(Valid.Replace("plain", label)).Outline.Methods[0].Label);

    [Fact]
    public void A_preset_replaces_keys_and_single_axes()
    {
        const string Manifest =
            Valid
            + "\npresets:\n  quick: &quick { replications: 5, grid: { n: [10, 20] } }\n  other: { <<: *quick, seed: 7 }";
        var outline = StudyRunner.Read(Manifest, "other").Outline;
        Assert.Equal((5, 7ul), (outline.Replications, outline.Seed));
        Assert.Equal(["student-t(df=4)", "10", "20", "0.99"], outline.Axes.SelectMany(axis => axis.Values));
        Assert.Equal(100, StudyRunner.Read(Manifest, "absent").Outline.Replications);
    }

    [Fact]
    public void Sample_sizes_may_have_their_own_replications()
    {
        var study = StudyRunner.Read(Valid.Replace("250", "[10, 2000]").Replace("100", "{ default: 100, n=2000: 7 }"));
        Assert.Equal([100, 7], study.Plan.Simulations.Select(simulation => simulation.Replications));
    }

    [Fact]
    public void Comments_line_ends_and_encoding_leave_the_digest_alone_but_a_title_does_not()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(
            folder.PathOf("study.yaml"),
            $"# α\n---\n{Valid}".ReplaceLineEndings("\r\n"),
            Encoding.Unicode
        );
        Assert.Equal(StudyRunner.Read(Valid).Digest, StudyReader.Read(folder.PathOf("study.yaml")).Digest);
        Assert.NotEqual(StudyRunner.Read(Valid).Digest, StudyRunner.Read(Valid + "\ntitle: New").Digest);
    }

    [Fact]
    public void No_title_and_an_empty_title_have_different_digests() =>
        Assert.NotEqual(StudyRunner.Read(Valid + "\ntitle:").Digest, StudyRunner.Read(Valid + "\ntitle: ''").Digest);

    [Fact]
    public void Text_that_moves_between_published_columns_changes_the_digest()
    {
        Assert.NotEqual(DigestWith("a|b,c"), DigestWith("a,b|c"));

        static string DigestWith(string fields) =>
            StudyRunner
                .Read(
                    Valid + "\npublished: p.csv",
                    null,
                    ("p.csv", $"method,metric,value,source,note\nplain,mse,1,{fields}")
                )
                .Digest;
    }

    [Theory]
    [InlineData("tables: [{ name: x, metrics: [nonsense] }]", "unknown metric 'nonsense'")]
    [InlineData("published: none.csv", "no file 'none.csv'")]
    [InlineData("grid: { n: [250, 500] }", "the column 'n' is missing")]
    public void A_preset_is_checked_even_if_it_is_not_chosen(string keys, string cause)
    {
        var manifest = $"{Valid}\npublished: p.csv\npresets:\n  other: {{ {keys} }}";
        var refusal = Assert.Throws<InputException>(() =>
            StudyRunner.Read(manifest, null, ("p.csv", "method,metric,value"))
        );
        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void What_aliases_and_presets_expand_to_is_limited()
    {
        var longText = new string('x', 100_000);
        var presets = "\npresets:" + string.Concat(Enumerable.Range(0, 300).Select(i => $"\n  p{i}: {{ seed: {i} }}"));
        var sizes = $"[{string.Join(',', Enumerable.Range(2, 300))}]";
        var levels = $"[{string.Join(',', Enumerable.Range(600, 300).Select(level => $"0.{level}"))}]";
        var chain = string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}]\n"));

        Assert.Contains(
            "5,000,000 characters",
            Refusal($"a: &a {longText}\nb: [{string.Join(", ", Enumerable.Repeat("*a", 60))}]")
        );
        Assert.Contains("25,000,000 characters", Refusal($"{Valid}\ndescription: {longText}{presets}"));
        Assert.Contains("1,000,000 cells", Refusal(Valid.Replace("250", sizes).Replace("0.99", levels) + presets));
        Assert.Contains("32 deep", Refusal("a0: &a0 x\n" + chain));
        Assert.Contains(
            "50,000,000 characters",
            Refusal(Valid.Replace("df=4", $"df={sizes},scale={sizes},x={longText}"))
        );
    }

    private static string Refusal(string manifest) =>
        Assert.Throws<InputException>(() => StudyRunner.Read(manifest)).Message;
}
