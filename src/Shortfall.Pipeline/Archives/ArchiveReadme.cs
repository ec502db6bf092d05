using System.Text;

namespace Shortfall.Pipeline.Archives;

/// <summary>The page that greets someone who has never heard of Shortfall.</summary>
internal static class ArchiveReadme
{
    public static byte[] Of(ArchiveIndex index) =>
        Encoding.UTF8.GetBytes(
            $"""
            # Monte Carlo studies, archived by Shortfall {index.Version}

            To read the results, open `reports/index.html`.

            | Path | Content |
            |---|---|
            | `{ArchiveLayout.Reports}` | Tables and figures as HTML, Markdown and LaTeX, and the numbers as CSV |
            | `*.yaml` | Each study's definition, with the data and templates that it uses |
            | `{ArchiveLayout.Store}` | Every replication's result, and their summaries, as Parquet (a hidden folder) |
            | `{ArchiveLayout.Index}` | The versions and the commit that made all this |
            | `{ArchiveLayout.Crate}` | A description in RO-Crate 1.1 |
            | `{ArchiveLayout.Checksums}` | The checksum of every other file |

            To check the files, in the unpacked folder:

                sha256sum -c {ArchiveLayout.Checksums}

            To simulate everything again and compare:

                shortfall verify THIS.zip --recompute{AllowScripts(index)}

            To render the reports again from the stored results, in the unpacked folder:

                {index.ReportCommand}

            A later version of Shortfall would simulate again at that command. To make it render the stored results:

                shortfall restore THIS.zip --to FOLDER --render{AllowScripts(index)}

            """
        );

    private static string AllowScripts(ArchiveIndex index) =>
        index.Scripts.Count == 0 ? "" : " --allow-scripts   # runs the archive's scripts: read them first";
}
