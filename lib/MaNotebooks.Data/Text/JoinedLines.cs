namespace MaNotebooks.Data;

/// <summary>Reads lines as if they had been joined with line feeds, without ever holding them all.</summary>
internal sealed class JoinedLines(IEnumerable<string> lines) : TextReader
{
    private readonly IEnumerator<string> remaining = lines.GetEnumerator();
    private ReadOnlyMemory<char> unread;
    private bool hasStarted;

    public override int Read(char[] buffer, int index, int count)
    {
        int written = 0;
        while (written < count && (!unread.IsEmpty || remaining.MoveNext()))
        {
            if (unread.IsEmpty)
            {
                if (hasStarted)
                    buffer[index + written++] = '\n';
                (unread, hasStarted) = (remaining.Current.AsMemory(), true);
            }

            int length = Math.Min(unread.Length, count - written);
            unread.Span[..length].CopyTo(buffer.AsSpan(index + written));
            unread = unread[length..];
            written += length;
        }

        return written;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            remaining.Dispose();
        base.Dispose(disposing);
    }
}
