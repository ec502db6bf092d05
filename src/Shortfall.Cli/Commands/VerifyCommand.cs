using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Pipeline.Archives;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Verifying;

namespace Shortfall.Cli.Commands;

/// <summary><c>shortfall verify</c>: checks the files of an archive, and on request its numbers.</summary>
internal static class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        var options = new WorkspaceOptions();
        var file = ArchiveFile.Argument();
        var recompute = new Option<bool>("--recompute")
        {
            Description = "Also simulate everything again, and compare.",
        };
        var allowScripts = ArchiveFile.AllowScripts();
        var command = new Command("verify", "Check every file of an archive.")
        {
            file,
            recompute,
            allowScripts,
            options.Jobs,
        };

        command.SetAction(arguments =>
        {
            var given = arguments.GetRequiredValue(file);
            var jobs = options.Read(terminal, arguments).Threads;
            using var stream = ArchiveFile.Open(terminal, given);
            var verification = Verification.Of(
                terminal,
                stream,
                recompute: arguments.GetValue(recompute),
                allowsScripts: arguments.GetValue(allowScripts),
                jobs
            );

            verification.Recomputation?.EnvironmentChanges.ForEach(terminal.Warn);
            ArchiveFile.PrintProblems(terminal, given, verification.Problems);
            if (arguments.WantsJson())
                terminal.WriteJson(ToJson(verification));
            else
                Print(terminal, given, verification);
            return verification.Passed ? ExitCode.Done : ExitCode.Failed;
        });
        return command;
    }

    private static void Print(Terminal terminal, string given, Verification verification)
    {
        var found = verification.Recomputation;
        if (verification.Passed)
        {
            terminal.Out.WriteLine($"{given}: all {verification.Files:N0} files are intact");
            terminal.Out.WriteLine($"SHA-256 {verification.Sha256}");
            terminal.Out.WriteLine(
                found is null
                    ? "Checksums show damage, not forgery: --recompute checks the numbers."
                    : DescribeArtifacts(found)
            );
        }
        if (found is null)
            return;

        PrintFiles(terminal, "corrected since", found.Corrected);
        PrintFiles(terminal, "note", found.Lacking);
        PrintFiles(terminal, "unconfirmed", found.Unconfirmed);
        terminal.Out.WriteLine(
            $"taken on trust: {string.Join(", ", Recomputation.TakenOnTrust)} in {ArchiveLayout.Index}"
        );
        terminal.Out.WriteLine(DescribeReports(found, verification.Passed));
    }

    private static void PrintFiles(Terminal terminal, string label, List<Problem> files) =>
        files.ForEach(file => terminal.Out.WriteLine($"{label}: {file}"));

    private static string DescribeArtifacts(Recomputation found)
    {
        var all = found.Identical + found.Rounded + CorrectedArtifacts(found);
        var recomputed = $"Recomputed {English.Count(all, "artifact")}";
        if (all == found.Identical)
            return $"{recomputed}: every number is the same to the bit.";

        List<string> parts = [$"{found.Identical:N0} the same to the bit"];
        if (found.Rounded > 0)
            parts.Add($"{found.Rounded:N0} but for rounding");
        if (CorrectedArtifacts(found) > 0)
            parts.Add($"{CorrectedArtifacts(found):N0} as an earlier release gave them, and corrected since");
        return $"{recomputed}: {string.Join(", ", parts)}.";
    }

    private static int CorrectedArtifacts(Recomputation found) =>
        found.Corrected.Count(file => ArchiveLayout.IsArtifact(file.File));

    private static string DescribeReports(Recomputation found, bool hasPassed)
    {
        if (hasPassed && found.Unconfirmed.Count == 0 && found.Restyled.Count == 0)
            return "The reports are the same bytes.";
        var confirmed = English.Count(found.Confirmed.Count, "report file");
        var counts = $"Confirmed {confirmed}; {found.Unconfirmed.Count:N0} unconfirmed.";
        if (!hasPassed)
            return $"{counts} The archive fails.";
        var advice = found.Restyled.Count > 0 ? " 'shortfall restore --render' writes the reports anew." : "";
        return $"{counts} No checked number contradicts the recomputed ones.{advice}";
    }

    private static JsonObject ToJson(Verification verification) =>
        new JsonObject
        {
            ["verified"] = verification.Passed,
            ["files"] = verification.Files,
            ["sha256"] = verification.Sha256,
            ["recomputed"] = verification.Recomputation is null ? null : ToJson(verification.Recomputation),
            ["problems"] = new JsonArray([.. verification.Problems.Select(ToJson)]),
        };

    private static JsonObject ToJson(Recomputation found) =>
        new JsonObject
        {
            ["identical"] = found.Identical,
            ["rounded"] = found.Rounded,
            ["restyled"] = new JsonArray([.. found.Restyled.Select(name => (JsonNode)name)]),
            ["confirmed"] = new JsonArray([.. found.Confirmed.Select(name => (JsonNode)name)]),
            ["unconfirmed"] = new JsonArray([.. found.Unconfirmed.Select(ToJson)]),
            ["corrected"] = new JsonArray([.. found.Corrected.Select(ToJson)]),
            ["lacking"] = new JsonArray([.. found.Lacking.Select(ToJson)]),
            ["trusted"] = new JsonArray([.. Recomputation.TakenOnTrust.Select(field => (JsonNode)field)]),
            ["environment"] = new JsonArray([.. found.EnvironmentChanges.Select(change => (JsonNode)change)]),
        };

    private static JsonObject ToJson(Problem problem) =>
        new JsonObject { ["file"] = problem.File == "" ? null : problem.File, ["cause"] = problem.Cause };
}
