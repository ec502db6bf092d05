namespace Shortfall.Data;

/// <summary>Opens a user's file, however an editor saved it.</summary>
public static class TextFile
{
    /// <param name="displayPath">What errors call the file.</param>
    /// <param name="warn">Told when the encoding had to be assumed.</param>
    public static string Read(string path, string displayPath, Action<string>? warn = null)
    {
        using var file = Open(path, displayPath);
        using var bytes = new MemoryStream();
        file.CopyTo(bytes);
        return Decode(bytes.ToArray(), displayPath, warn);
    }

    /// <inheritdoc cref="Read"/>
    internal static string Decode(byte[] content, string displayPath, Action<string>? warn = null)
    {
        var encoding = TextEncoding.Detect(content, new Place(displayPath));
        if (encoding.IsAssumed)
        {
            warn?.Invoke(
                $"{displayPath} is not Unicode, and was read as {encoding.Name}. If letters look wrong, save it as UTF-8."
            );
        }
        using var reader = encoding.Open(new MemoryStream(content));
        return reader.ReadToEnd();
    }

    /// <summary>Shares the file, which a spreadsheet program may well have open.</summary>
    internal static FileStream Open(string path, string displayPath)
    {
        var place = new Place(displayPath);
        if (Directory.Exists(path))
            throw place.Error("this is a folder, not a file.");
        try
        {
            return new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 1 << 16
            );
        }
        catch (Exception exception)
            when (exception is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw place.Error("no such file.");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw place.Error($"cannot read the file: {exception.Message}");
        }
    }
}
