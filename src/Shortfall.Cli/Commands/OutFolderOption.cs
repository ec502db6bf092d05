using System.CommandLine;
using Shortfall.Documents;
using Shortfall.Pipeline.Printing;

namespace Shortfall.Cli.Commands;

/// <summary><c>--out</c> of the commands that analyse a data file.</summary>
internal sealed class OutFolderOption : Option<string>
{
    private readonly FolderUse use;

    public OutFolderOption(FolderUse use, string description)
        : base("--out")
    {
        this.use = use;
        HelpName = "DIR";
        Description = description;
    }

    /// <summary>Null if no report is wanted. What is sure to be in the way is refused now, before the work.</summary>
    public ReportFolder? Claim(Terminal terminal, ParseResult arguments, OverwriteRule rule)
    {
        var given = arguments.GetValue(this);
        if (given is null)
            return null;
        if (given.Length == 0)
            throw new InputException("--out needs the name of a folder.");
        var folder = new ReportFolder(terminal.FullPath(given), use, rule);
        folder.Claim(DocumentFiles.CommonNames);
        return folder;
    }
}
