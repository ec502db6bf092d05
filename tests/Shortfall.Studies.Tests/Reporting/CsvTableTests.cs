using System.Text;
using Shortfall.Documents.Tables;
using Shortfall.Studies.Reporting.Tables;

namespace Shortfall.Studies.Tests.Reporting;

/// <summary>A table is given as its rows, with a bar after each label and a space between numbers.</summary>
public sealed class CsvTableTests
{
    [Theory]
    [InlineData("a,b,c\nx,1.50,-2\n", "a|b c / x|1.50 -2")]
    [InlineData("\uFEFFa,b\r\n\r\nx,1\r\n", "a|b / x|1")]
    [InlineData("a\tb\nx y\t1\n", "a|b / x y|1")]
    [InlineData("\"a,1\";b\n\"x;y\";1,5\n", "a,1|b| / x;y|1,5|")]
    [InlineData("n,label,x\n1,\"t(df=4, scale=2)\",2\n", "n|label|x / 1|t(df=4, scale=2)|2")]
    [InlineData("x\n1,5\n", "x| / 1,5|")]
    [InlineData("\"x\",\"y\"\n\"row\",1,2\n", "|x y / row|1 2")]
    [InlineData("a,b,c\nx,NA,Inf\ny\n", "a|b c / x|- ∞ / y|- -")]
    [InlineData("id,x\n12345678,0.123456789\n007,2\n", "id|x / 12345678|0.1235 / 007|2.000")]
    [InlineData("a,x\nb,0.000123456\n", "a|x / b|0.000123456")]
    public void Columns_keep_their_order_and_numbers_their_digits_unless_they_are_long(string csv, string expected) =>
        Assert.Equal(expected, Show(TableOf(Encoding.UTF8.GetBytes(csv))!));

    [Fact]
    public void Any_encoding_is_read()
    {
        const string Csv = "größe,x\né,1\n";
        foreach (var encoding in new[] { Encoding.Unicode, Encoding.Latin1 })
            Assert.Equal("größe|x / é|1", Show(TableOf([.. encoding.Preamble, .. encoding.GetBytes(Csv)])!));
    }

    [Theory]
    [InlineData("")]
    [InlineData("a,b\n")]
    public void A_file_without_rows_is_no_table(string csv) => Assert.Null(TableOf(Encoding.UTF8.GetBytes(csv)));

    [Fact]
    public void What_is_cut_or_rounded_is_said_below_the_table()
    {
        var row = string.Join(',', Enumerable.Repeat("0.1234567", 31));
        var table = TableOf(Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Repeat(row, 1001))))!;

        Assert.Equal((200, 30), (table.Rows.Count, table.Stubs.Count + table.Headings.Count));
        Assert.Matches("first 200 of the file's 1,000 rows.*first 30 of its 31 columns.*rounded", $"{table.Notes}");
        Assert.True(TableOf("a\n1\n"u8.ToArray())!.Notes.IsEmpty);
    }

    [Fact]
    public void A_quote_that_is_never_closed_is_named_with_its_line() =>
        Assert.StartsWith("t.csv:2:", Assert.Throws<InputException>(() => TableOf("a,b\n\"1,2\n3,4\n"u8.ToArray())).Message);

    private static Table? TableOf(byte[] content) => CsvTable.Of(new OutputFile("t.csv", content), "t", "A table.");

    private static string Show(Table table)
    {
        var header = Line(table.Stubs.Select(stub => stub.Title), table.Headings.Select(heading => heading[0]));
        var rows = table.Rows.Select(row => Line(row.Labels, row.Entries.Select(entry => entry.Numeral)));
        return string.Join(" / ", rows.Prepend(header));

        static string Line(IEnumerable<object> labels, IEnumerable<object> numbers) =>
            string.Concat(labels.Select(label => $"{label}|")) + string.Join(' ', numbers);
    }
}
