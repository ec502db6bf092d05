namespace Shortfall.Core.Tests;

public sealed class SingleFileTests : IDisposable
{
    private static readonly OverwriteRule Forced = new() { Force = true };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_file_that_is_there_is_replaced_only_by_force()
    {
        var path = folder.Write("out.csv", "mine");
        Assert.Contains("--force", Refusal(path, new OverwriteRule()));
        Assert.Equal("mine", File.ReadAllText(path));

        SingleFile.Claim(path, Forced).Write(stream => stream.Write("ours"u8));
        Assert.Equal("ours", File.ReadAllText(path));
    }

    [Fact]
    public void A_file_that_appears_during_the_work_stays()
    {
        var claimed = SingleFile.Claim(folder.PathOf("out.csv"), new OverwriteRule());
        Assert.Throws<InputException>(() => claimed.Write(_ => folder.Write("out.csv", "mine")));
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void An_input_is_never_replaced()
    {
        var input = folder.Write("data/prices.csv", "mine");
        var rule = Forced with { Inputs = [input] };
        Assert.Contains("is an input", Refusal(input, rule));
    }

    [UnixFact(UnixFactAttribute.NeedsLinks)]
    public void An_input_is_not_replaced_through_a_link()
    {
        var rule = Forced with { Inputs = [folder.Write("data/prices.csv", "mine")] };
        Directory.CreateSymbolicLink(folder.PathOf("alias"), "data/../data/");
        Assert.Contains("is an input", Refusal(folder.PathOf("alias/prices.csv"), rule));
    }

    [UnixFact(UnixFactAttribute.NeedsLinks)]
    public void Force_replaces_a_link_and_not_the_file_that_it_leads_to()
    {
        var target = folder.Write("thesis.tex", "mine");
        var link = File.CreateSymbolicLink(folder.PathOf("out.csv"), target).FullName;
        var dangling = File.CreateSymbolicLink(folder.PathOf("loop.csv"), "loop.csv").FullName;
        Assert.Contains("symbolic link", Refusal(link, new OverwriteRule()));
        Assert.Contains("symbolic link", Refusal(dangling, new OverwriteRule()));

        SingleFile.Claim(link, Forced).Write(stream => stream.Write("ours"u8));
        Assert.Equal("mine", File.ReadAllText(target));
    }

    private static string Refusal(string path, OverwriteRule rule) =>
        Assert.Throws<InputException>(() => SingleFile.Claim(path, rule)).Message;
}
