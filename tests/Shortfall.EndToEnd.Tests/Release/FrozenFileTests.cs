using System.Security.Cryptography;

namespace Shortfall.EndToEnd.Tests.Release;

public sealed class FrozenFileTests
{
    // Users cannot make their files again either. If a test fails on one of these, mend the code.
    [Theory]
    [InlineData("Archives/format-1.zip", "f192de61b6ed48b88d3138d66290a8f4ac3f3863ecd12fa6bbc2e460a22ee610")]
    [InlineData("Release/0.1.0/archive.zip", "05b5f949ea06ad704f26fe174b0821c70d922c788db352069bb85d20432a263d")]
    [InlineData("Release/0.1.0/build.txt", "a636357465f3ee366aa27047ce20ee0f9112b279a05caa00d72878af06d4b0d4")]
    [InlineData("Release/0.1.0/commands.txt", "ad7c929a0eab31abcd6d879108894a24801a38d5fad9fa1839e89277c3d78605")]
    [InlineData("Release/0.1.0/estimate.csv", "98a3f269e2c0f38c1d6acd1c5b0d75b2277264f59bf204cbc9938634038d9a10")]
    [InlineData("Release/0.1.0/experiments.zip", "cdc7cb707de1f3face97f108d44b82a3d59bb8ab7625b64d8ae6128898a17ba9")]
    [InlineData("Release/0.1.0/no-mean.zip", "77886ea41086588e0cf5c93df1de8ad353a0844ff838719bd8749ba61eaa1053")]
    [InlineData("Release/0.1.0/outputs.json", "74cc5116642dc15d939ad054245a75e0cb227d32a8489ccc28023a9643f2bcef")]
    [InlineData("Release/0.1.0/project.zip", "59144bb1a502fc4eed0abf447e67ab8dda22ec5a77b09bcc6ff8e403bd8408f4")]
    public void A_file_of_the_first_release_is_never_made_again(string name, string sha256) =>
        Assert.Equal(sha256, HashOf(Repository.PathOf($"tests/Shortfall.EndToEnd.Tests/{name}")));

    [Theory]
    [InlineData("archive.zip", "b14fcb07a72afcb88082dfd5e80efa7e53cdf1230fd778e1586d953c9856b4bd")]
    [InlineData("build.txt", "8359c5c1737ca994051ce645cb958aafbde4bc40849f7ea9df88e72e7cc6ff64")]
    [InlineData("commands.txt", "420fd0e41f56e73233842237e16912bd0693fe3b59293ada42bbfce0937e31d2")]
    [InlineData("estimate.csv", "bc28c28cc66704a8895d968d0dcc2d62e6321377dcd93096ad72817aa3aa1e9c")]
    [InlineData("experiments.zip", "233e514b6d6567c821af6c8368daf44bf83c7899a223f5af670a1c22c22a265b")]
    [InlineData("export-accuracy.csv", "d44f26a26eddffbc11688203d8e2a5a36992e6ef30ff5ae40df37930d57f0d84")]
    [InlineData("export-backtest.csv", "16f40a9e70b4876c1187977ef1fb6c918c66b5d96d8d186786e0641d75e6a3c0")]
    [InlineData("export-coverage.csv", "2ac92820156c79ea548c6d204357f98754d5b21ed3b87c28eb09efedf44897ca")]
    [InlineData("forecasts.csv", "69626e8fc14e0d3765c3b3cf3b9fec3bac4c01433b84ef8bbffe1a3711f49d64")]
    [InlineData("hidden.txt", "a58c867c6e9ac88d8883a6702b5114ec3d24ece6958d4e3e0405d747121354c1")]
    [InlineData("outputs.json", "fa8d402e3b4addbaa1dbfc53e12972ec78178d515a975c03b4750a1fe45d458f")]
    [InlineData("project.zip", "f29626bcf06ca7ede26ea175c339157dbbfa9d6726ef258c982e27d486aa55f2")]
    [InlineData("published.zip", "b278d37ba374c2d71967a480a9c8318b1071210bc80ee6b1871021a311c62598")]
    [InlineData("python.zip", "caafabe3ae002040a4d2667a454ab46221fe5a4432550e11d1c6ef23855c4a56")]
    [InlineData("r.zip", "27fc92c3b97f193ac67abe67bf3464ef063fc381801a3ae9737b56a230deb87f")]
    public void A_file_of_the_second_release_is_never_made_again(string name, string sha256) =>
        Assert.Equal(sha256, HashOf(Released.PathOf(Released.Second, name)));

    private static string HashOf(string path) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)));
}
