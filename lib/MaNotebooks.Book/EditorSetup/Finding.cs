namespace MaNotebooks.Book.EditorSetup;

internal enum Health
{
    Fine,

    /// <summary>Worth knowing, but nothing is broken.</summary>
    Note,
    Fault,
}

/// <summary>What one of the doctor's checks found, and what to do about it.</summary>
internal sealed record Finding(string Subject, Health Health, string Seen, string? Remedy = null)
{
    public static Finding Fine(string subject, string seen) => new(subject, Health.Fine, seen);

    public static Finding Note(string subject, string seen, string remedy) => new(subject, Health.Note, seen, remedy);

    public static Finding Fault(string subject, string seen, string remedy) => new(subject, Health.Fault, seen, remedy);

    public override string ToString()
    {
        string label = Health switch { Health.Fine => "ok", Health.Note => "note", _ => "FAULT" };
        return $"{label,-6}{Subject}: {Seen}" + (Remedy is null ? "" : $"\n      remedy: {Remedy}");
    }
}
