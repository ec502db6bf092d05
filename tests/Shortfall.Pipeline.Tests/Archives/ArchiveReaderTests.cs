using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Shortfall.Pipeline.Archives;

namespace Shortfall.Pipeline.Tests.Archives;

public class ArchiveReaderTests
{
    private static readonly byte[] Whole = Zips.Sealed(
        ("experiments/a.yaml", "title: A study"),
        ("reports/a/résumé.csv", "mse,0.25")
    );

    [Fact]
    public void A_whole_archive_has_no_problem() => Assert.Empty(Check(Whole));

    [Fact]
    public void A_change_to_any_byte_is_noticed()
    {
        for (var at = 0; at < Whole.Length; at++)
        {
            foreach (var changed in new[] { Whole[at] ^ 1, Whole[at] ^ 0x80, Whole[at] == 0 ? 0xFF : 0 })
            {
                var damaged = Whole.ToArray();
                damaged[at] = (byte)changed;
                Assert.False(Passes(damaged), $"byte {at} changed to {changed}");
            }
        }
    }

    [Fact]
    public void An_archive_cut_at_any_byte_is_noticed() =>
        Assert.DoesNotContain(Enumerable.Range(0, Whole.Length), length => Passes(Whole[..length]));

    [Fact]
    public void A_changed_file_is_named()
    {
        var damaged = Whole.ToArray();
        damaged[damaged.AsSpan().IndexOf("0.25"u8)] = (byte)'1';
        Assert.Equal("reports/a/résumé.csv", Assert.Single(Check(damaged)).File);
    }

    [Fact]
    public void A_missing_file_and_an_added_one_are_named()
    {
        var files = Zips.Files(Whole);
        files.Remove("experiments/a.yaml");
        files["extra.txt"] = [1];
        Assert.Equal(
            [
                new("extra.txt", "is not listed in SHA256SUMS"),
                new("experiments/a.yaml", "is listed in SHA256SUMS but missing"),
            ],
            Check(Zips.Plain(files))
        );
    }

    [Fact]
    public void An_archive_that_another_program_packed_again_still_passes() =>
        Assert.Empty(Check(Zips.Plain(new(Zips.Files(Whole)) { ["reports/"] = [] })));

    [Theory]
    [InlineData("../outside.txt")]
    [InlineData("reports/../../outside.txt")]
    [InlineData("reports/.. /outside.txt")]
    [InlineData("/tmp/outside.txt")]
    [InlineData(@"..\outside.txt")]
    [InlineData("C:outside.txt")]
    [InlineData("experiments/.GIT/config")]
    [InlineData("EXPERIMENTS/A.yaml")]
    public void A_name_that_is_unsafe_to_unpack_is_refused(string name) =>
        Assert.StartsWith(
            $"{name} is refused",
            Refusal(Zips.Plain(new(Zips.Files(Whole)) { [name] = [1] })),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_symbolic_link_is_refused()
    {
        using var buffer = new MemoryStream();
        using (var zip = new ZipArchive(buffer, ZipArchiveMode.Create))
            zip.CreateEntry("reports").ExternalAttributes = 0xA1FF << 16;
        Assert.Contains("symbolic link", Refusal(buffer.ToArray()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_zip_that_expands_absurdly_is_refused() =>
        Assert.Contains(
            "100 times its size",
            Refusal(Zips.Plain(new() { ["zeros"] = new byte[40_000_000] })),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_file_that_claims_an_absurd_size_is_refused()
    {
        var zip = Whole.ToArray();
        var directory = zip.AsSpan().IndexOf("PK\x01\x02"u8);
        BinaryPrimitives.WriteUInt32LittleEndian(zip.AsSpan(directory + 24), 4_000_000_000);
        Assert.Contains(
            "experiments/a.yaml is refused: it claims 4,000,000,000 bytes",
            Refusal(zip),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("""{"format": 2}""", "update Shortfall")]
    [InlineData("""{"format": 1}""", "not as Shortfall writes it")]
    [InlineData("[", "not as Shortfall writes it")]
    public void An_index_that_cannot_be_read_is_explained(string json, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidDataException>(() => ArchiveIndex.Parse(Encoding.UTF8.GetBytes(json))).Message,
            StringComparison.Ordinal
        );

    private static string Refusal(byte[] zip) => Assert.Throws<InvalidDataException>(() => Check(zip)).Message;

    private static List<Problem> Check(byte[] zip)
    {
        using var archive = new ArchiveReader(new MemoryStream(zip));
        return archive.Check(default);
    }

    private static bool Passes(byte[] zip)
    {
        try
        {
            return Check(zip).Count == 0;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
