using System.Runtime.Versioning;

namespace Shortfall.Toolchain.Tests.Building;

/// <summary>build.sh, in a checkout whose PATH has no way to the network or to the real dotnet.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class BuildScriptTests : IDisposable
{
    // A stand-in for dotnet. It notes what it is asked to do, and first runs the shell commands in ON_PUBLISH.
    private const string Dotnet = """
        case $1 in
          --version) ;;
          publish) eval "$ON_PUBLISH"; echo compiled >>log; touch artifacts/build/Shortfall.Build.dll ;;
          *) echo "ran $2" >>log ;;
        esac
        """;

    private readonly Checkout checkout = new();

    public BuildScriptTests()
    {
        foreach (var file in (string[])["build/Build.cs", "src/Template.sbn", "Directory.Build.props", "global.json"])
            checkout.Folder.Write(file, "");
        File.Copy(Repository.PathOf("build.sh"), checkout.PathOf("build.sh"));
        const string LinkPrograms = """
            mkdir bin
            for p in bash cp dirname find flock mkdir mv rm sleep touch; do ln -s "$(type -P $p)" bin/; done
            """;
        checkout.Run("bash", "-c", LinkPrograms).Succeeded();
    }

    private string[] Log => File.ReadAllLines(checkout.PathOf("log"));

    public void Dispose() => checkout.Dispose();

    [Fact]
    public void Without_an_SDK_the_script_fetches_one_once()
    {
        checkout.Script("sdk/dotnet", Dotnet);
        checkout.Folder.Write("installer", """echo fetched >>log; cp -R sdk "$4" """);
        checkout.StandIn("curl", """cp installer "$4" """);

        Start("first").Succeeded();
        Start("second").Succeeded();

        Assert.Equal(["fetched", "compiled", "ran first", "ran second"], Log);
    }

    [Fact]
    public void A_failed_download_says_what_to_do_and_leaves_no_SDK()
    {
        checkout.StandIn("curl", "exit 6");

        var build = Start("Report");

        Assert.Equal(1, build.ExitCode);
        Assert.Contains("could not fetch the .NET 10 SDK", build.Error);
        Assert.False(checkout.Has(".dotnet"));
    }

    [Theory]
    [InlineData("echo >>build/Build.cs")]
    [InlineData("echo >>Directory.Build.props")]
    [InlineData("echo >>src/Template.sbn")]
    [InlineData("rm src/Template.sbn")]
    [InlineData("touch -t 200101010000 src/Template.sbn")]
    [InlineData("rm artifacts/build/Shortfall.Build.dll")]
    public void The_script_compiles_again_only_after_a_change(string change)
    {
        checkout.StandIn("dotnet", Dotnet);
        Start("first").Succeeded();
        Start("second").Succeeded();

        // The file system's clock has coarse ticks, and the change must fall on a later one than the stamp.
        const string AwaitTick = "until [[ tick -nt artifacts/build/compiled ]]; do touch tick; done";
        checkout.Run("bash", "-c", $"{AwaitTick}; {change}").Succeeded();
        Start("third").Succeeded();
        Start("fourth").Succeeded();

        Assert.Equal(["compiled", "ran first", "ran second", "compiled", "ran third", "ran fourth"], Log);
    }

    [Fact]
    public void The_script_does_without_ReadyToRun_if_it_must()
    {
        checkout.StandIn("dotnet", Dotnet);
        checkout.Variables["ON_PUBLISH"] =
            """case "$*" in *ReadyToRun*) echo 'error NU1101: not found'; exit 1; esac""";

        Assert.Contains("without ReadyToRun", Start("Report").Succeeded().Error);
        Assert.Equal(["compiled", "ran Report"], Log);
    }

    [Fact]
    public void An_error_in_the_source_is_shown_and_no_target_runs_until_it_is_mended()
    {
        checkout.StandIn("dotnet", Dotnet);
        checkout.Variables["ON_PUBLISH"] = "echo tried >>log; echo 'error CS1002: ; expected'; exit 1";

        var build = Start("first");
        Assert.Equal(1, build.ExitCode);
        Assert.Contains("error CS1002", build.Error);

        checkout.Variables.Remove("ON_PUBLISH");
        Start("second").Succeeded();
        Assert.Equal(["tried", "compiled", "ran second"], Log);
    }

    [Fact]
    public void Of_builds_that_start_together_only_one_compiles()
    {
        checkout.StandIn("dotnet", Dotnet);
        checkout.Variables["ON_PUBLISH"] = "sleep 0.5";

        checkout.Run("bash", "-c", "./build.sh shard & ./build.sh shard & ./build.sh shard; wait").Succeeded();

        Assert.Equal(["compiled", "ran shard", "ran shard", "ran shard"], Log);
    }

    private Finished Start(string target) => checkout.Run(checkout.PathOf("build.sh"), target);
}
