using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;

namespace Shortfall.Documents.Tests.Tables;

public sealed class TerminalTableTests
{
    [Fact]
    public void Labels_stand_left_and_numbers_right_and_an_empty_column_takes_no_room()
    {
        TableRow[] rows =
        [
            TableRow.Of(["a"], [Numeral.Blank, Numeral.Formatted(-12.5, "F2")]),
            TableRow.Of(["longer"], [Numeral.Blank, Numeral.Missing]),
        ];
        var table = Table.Of("t", "Caption", ["name"], ["", "ES"], rows);

        Assert.Equal(["  name        ES", "  a       -12.50", "  longer       -"], Lines(table, hasStars: false));
    }

    [Fact]
    public void Digits_line_up_with_and_without_a_star()
    {
        TableRow[] rows =
        [
            TableRow.Of(["a"], [Numeral.Formatted(0.01, "F2").FollowedBy("*")]),
            TableRow.Of(["b"], [Numeral.Formatted(0.5, "F2")]),
        ];
        var table = Table.Of("t", "Caption", ["x"], ["p"], rows);

        Assert.Equal(["  x     p", "  a  0.01*", "  b  0.50"], Lines(table, hasStars: true));
    }

    private static string[] Lines(Table table, bool hasStars)
    {
        using var output = new StringWriter();
        TerminalTable.Write(table, output, hasStars);
        return output.ToString().Split(output.NewLine, StringSplitOptions.RemoveEmptyEntries);
    }
}
