using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Shortfall.Cli;
using Shortfall.Cli.Commands;
using Shortfall.Pipeline.Printing;

namespace Shortfall.EndToEnd.Tests.Manual;

/// <summary>What the manual says about the command line.</summary>
public sealed class ManualCommandTests
{
    private const string Prompt = "$ shortfall ";

    private static readonly Terminal Silent = new(TextWriter.Null, TextWriter.Null, () => Stream.Null, Repository.Root);

    [Fact]
    public void The_page_of_commands_is_up_to_date()
    {
        var path = Repository.PathOf("docs/commands.md");
        var generated = CommandPage.Generate(CommandCatalog.All(Silent));
        if (Environment.GetEnvironmentVariable(CommandPage.UpdateVariable) == "1")
            File.WriteAllText(path, generated);

        var committed = File.ReadAllText(path).ReplaceLineEndings("\n");
        Assert.True(committed == generated, $"docs/commands.md is stale. Run: {CommandPage.UpdateCommand}");
    }

    [Fact]
    public void Every_command_line_in_an_example_parses()
    {
        var root = new RootCommand { new Option<bool>(JsonOutput.OptionName) { Recursive = true } };
        foreach (var command in CommandCatalog.All(Silent))
            root.Add(command);
        var examples = ManualPage.All.SelectMany(page => page.Examples("sh").Concat(page.Examples("console")));

        var parsed = 0;
        foreach (var example in examples)
        {
            // A command starts a line, or follows a prompt or &&. It ends at a comment or at an operator of the shell.
            var pattern = @"(?:^|^\$ |&& )shortfall (.*?)(?= [#|>&]|$)";
            foreach (Match line in Regex.Matches(example.Text, pattern, RegexOptions.Multiline))
            {
                var result = root.Parse(Words(line.Groups[1].Value));
                Assert.True(result.Errors.Count == 0, $"{example.Place}: {string.Join(' ', result.Errors)}");

                // A command that takes any number of manifests would take a mistyped option for one.
                var values = result.Tokens.Where(token => token.Type == TokenType.Argument);
                Assert.DoesNotContain(values, token => token.Value.StartsWith("--", StringComparison.Ordinal));
                parsed++;
            }
        }

        Assert.NotEqual(0, parsed);
    }

    // A transcript may leave lines out, and may cut a line short with three dots.
    [Fact]
    public void Every_transcript_on_the_repository_s_data_shows_what_the_command_prints()
    {
        using var folder = new ScratchFolder();
        FolderContents.Copy(Repository.PathOf("experiments/data"), folder.PathOf("experiments/data"));
        var transcripts = ManualPage
            .All.SelectMany(page => page.Examples("console"))
            .Where(example => Regex.IsMatch(example.Text, @"\A\$ shortfall \w+ experiments/data/"))
            .ToList();

        Assert.NotEmpty(transcripts);
        foreach (var transcript in transcripts)
        {
            var lines = transcript.Text.Split('\n');
            var outcome = folder.Run(Words(lines[0][Prompt.Length..])).Succeeded();
            var printed = (outcome.Out + outcome.Error).Replace('\\', '/');
            foreach (var line in lines.Skip(1))
            {
                var shown = Regex.Replace(line, @"\s*\.\.\.$", "");
                Assert.True(
                    printed.Contains(shown, StringComparison.Ordinal),
                    $"{transcript.Place} shows\n{line}\nbut the command prints\n{printed}"
                );
            }
        }
    }

    /// <summary>Splits a line as a shell would, if quotes stand only around whole words.</summary>
    private static string[] Words(string line)
    {
        var words = Regex.Matches(line, "'(?<word>[^']*)'|\"(?<word>[^\"]*)\"|(?<word>[^ ]+)");
        return [.. words.Select(match => match.Groups["word"].Value)];
    }
}
