namespace Shortfall.Graph.Store;

/// <summary>
/// A pack that is being written, under a temporary name. Each artifact goes to the disk at once, so a large pack takes
/// no memory. It belongs to one thread at a time. Disposing of it deletes what was not committed.
/// </summary>
internal sealed class GrowingPack : IDisposable
{
    // Every reader parses the whole footer, and a damaged footer loses the whole pack.
    private const int MostArtifacts = 1024;
    private const long MostBytes = 256 << 20;

    private readonly string folder;
    private readonly string temporaryPath;
    private readonly FileStream file;
    private readonly PendingBytes pending = new();
    private readonly RowGroupWriter writer;
    private readonly List<PackEntry> entries = [];

    /// <param name="like">A frame with the columns that all its artifacts have.</param>
    public GrowingPack(string folder, Frame like)
    {
        this.folder = folder;
        writer = new RowGroupWriter(like, pending) { SparesRandomNumbers = true };
        temporaryPath = AtomicFile.TemporaryPathIn(Directory.CreateDirectory(folder).FullName);
        file = new FileStream(temporaryPath, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
    }

    public IReadOnlyList<PackEntry> Entries => entries;

    public bool IsFull => entries.Count >= MostArtifacts || pending.Position >= MostBytes;

    public void Add(ArtifactMetadata metadata, Frame frame)
    {
        writer.Write(frame);
        var bytes = pending.Take();
        entries.Add(new PackEntry(metadata, frame.Rows, Keys.OfValues(frame), bytes.Length, Digests.Checksum(bytes)));
        file.Write(bytes);
    }

    /// <summary>Writes the footer, and gives the file its name.</summary>
    /// <returns>Its full path.</returns>
    public string Commit()
    {
        writer.WriteFooter(PackIndex.Describe(entries));
        var footer = pending.Take();
        file.Write(footer);
        file.Dispose();

        // Backdated, so that even an immediate change to the file shows in its time.
        File.SetLastWriteTimeUtc(temporaryPath, DateTime.UtcNow - CheckedFiles.Tick);
        var path = Path.Combine(folder, Pack.NameOf(footer));
        try
        {
            File.Move(temporaryPath, path, overwrite: true);
        }
        catch (Exception exception) when (AtomicFile.IsFileError(exception) && File.Exists(path))
        {
            // Windows cannot replace a file that is open. Another process has written the same pack.
        }

        return path;
    }

    public void Dispose()
    {
        AtomicFile.Try(file.Dispose);
        AtomicFile.TryDelete(temporaryPath);
        pending.Dispose();
    }

    /// <summary>
    /// Holds what the Parquet library has written since it was last taken, and counts all that it wrote.
    /// </summary>
    private sealed class PendingBytes : MemoryStream
    {
        private long taken;

        public override long Position
        {
            get => taken + base.Position;
            set => throw new NotSupportedException();
        }

        /// <summary>The bytes last until the next write.</summary>
        public ReadOnlySpan<byte> Take()
        {
            var length = (int)base.Position;
            taken += length;
            base.Position = 0;
            return GetBuffer().AsSpan(0, length);
        }
    }
}
