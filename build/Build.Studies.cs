using System.ComponentModel;
using Nuke.Common;
using Nuke.Common.IO;
using Shortfall.Pipeline.Reports;

namespace Shortfall.Build;

internal sealed partial class Build
{
    [Description("Packs the studies, their artifacts and their reports into a zip in artifacts/archives/.")]
    public Target Archive =>
        target =>
            target
                .DependsOn(Report)
                .Executes(() =>
                    Programs.Run(Cli, ["archive", .. Studies, .. Option("jobs", Jobs), "--to", ArchiveFile, .. Forced])
                );

    [Description("Checks every file of that archive.")]
    public Target Verify =>
        target =>
            target
                .DependsOn(Archive)
                .Executes(() =>
                {
                    string[] recompute = Recompute ? ["--recompute", .. Option("jobs", Jobs)] : [];
                    string[] allowScripts = AllowScripts ? ["--allow-scripts"] : [];
                    Programs.Run(Cli, ["verify", ArchiveFile, .. recompute, .. allowScripts]);
                });

    [Description("Says what Report would run, and why.")]
    public Target Status =>
        target =>
            target
                .DependsOn(Compile)
                .Before(Validate)
                .Executes(() => Programs.Run(Cli, ["status", .. Studies, .. Option("jobs", Jobs)]));

    [Description("Typesets the reports with pdflatex into artifacts/pdf/.")]
    public Target Pdf =>
        target =>
            target
                .DependsOn(Report)
                .Executes(() =>
                {
                    RefuseForeignPdfs();
                    var failed = ExperimentNames
                        .AsParallel()
                        .Where(name => !Typeset(name))
                        .Order(StringComparer.Ordinal)
                        .ToList();
                    if (failed.Count > 0)
                        throw new BuildFailure($"pdflatex failed on {string.Join(", ", failed)}.");
                });

    private string[] Forced => Force ? ["--force"] : [];

    private string ReportsFolder => Destination.DefaultFolder(Preset);

    private string ArchiveFile
    {
        get
        {
            var name = Experiment.Length == 1 ? Experiment[0] : "shortfall";
            var suffix = Preset is null ? "" : $"-{Preset}";
            return $"artifacts/archives/{name}{suffix}.zip";
        }
    }

    private string[] ExperimentNames
    {
        get
        {
            var all = (RootDirectory / "experiments")
                .GetFiles("*.yaml")
                .Select(file => file.NameWithoutExtension)
                .Order()
                .ToArray();
            if (Experiment.Except(all).FirstOrDefault() is { } unknown)
            {
                throw new BuildFailure(
                    $"unknown experiment '{unknown}'. There are {string.Join(", ", all)}.",
                    BuildFailure.BadInput
                );
            }
            return Experiment is [] ? all : Experiment;
        }
    }

    /// <summary>None stands for all.</summary>
    private string[] Manifests =>
        Experiment is [] ? [] : [.. ExperimentNames.Select(name => $"experiments/{name}.yaml")];

    private string[] Studies => [.. Manifests, .. Option("preset", Preset)];

    private AbsolutePath PdfOf(string name) => Artifacts / "pdf" / (Preset ?? ".") / $"{name}.pdf";

    /// <summary>Where a PDF is typeset.</summary>
    private static AbsolutePath WorkFor(AbsolutePath pdf) =>
        Artifacts / "obj" / Artifacts.GetRelativePathTo(pdf.Parent) / pdf.NameWithoutExtension;

    private void RefuseForeignPdfs()
    {
        var foreign = ExperimentNames
            .Select(PdfOf)
            .FirstOrDefault(pdf => File.Exists(pdf) && (IsLink(pdf) || !Products.IsPdf(pdf, WorkFor(pdf))));
        if (foreign is not null && !Force)
            throw ForeignFile(foreign);
    }

    private static BuildFailure ForeignFile(AbsolutePath file) =>
        new BuildFailure(
            $"{RootDirectory.GetRelativePathTo(file)} exists, and is not known to be Shortfall's. "
                + "Move it, or add --force to replace it.",
            BuildFailure.BadInput
        );

    private bool Typeset(string name)
    {
        var pdf = PdfOf(name);
        var work = WorkFor(pdf).CreateDirectory();
        var (succeeded, _) = Programs.Capture(
            RootDirectory / ReportsFolder / name,
            "pdflatex",
            "-interaction=nonstopmode",
            "-halt-on-error",
            "-no-shell-escape",
            $"-output-directory={work}",
            "report.tex"
        );
        if (!succeeded)
        {
            Console.Error.WriteLine($"{name}: see {RootDirectory.GetRelativePathTo(work / "report.log")}");
            return false;
        }
        pdf.Parent.CreateDirectory();
        File.Copy(work / "report.pdf", work / Products.LastPdf, overwrite: true);
        File.Move(work / "report.pdf", pdf, overwrite: true);
        Console.WriteLine(RootDirectory.GetRelativePathTo(pdf));
        return true;
    }

    private static string[] Option(string name, string? value) => value is null ? [] : [$"--{name}", value];
}
