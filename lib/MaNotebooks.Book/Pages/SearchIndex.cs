using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace MaNotebooks.Book.Pages;

/// <summary>Every section's words, for search.js. It is a script because a page opened from disk may not fetch data.</summary>
internal static class SearchIndex
{
    public const string File = "search-index.js";

    private static readonly JsonSerializerOptions Json =
        new(JsonSerializerDefaults.Web) { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    public static string Of(IEnumerable<BookPage> pages)
    {
        var entries = from page in pages
                      from section in page.Sections
                      let prose = Joined(section.Prose)
                      let code = Joined(section.Code)
                      where section.Level == 1 || prose != "" || code != ""
                      select new
                      {
                          Address = section.Id == "" ? page.Address : $"{page.Address}#{Uri.EscapeDataString(section.Id)}",
                          Title = section.SearchTitle ?? (section.Level == 1 ? page.Title : section.Title),
                          Page = page.Kind == PageKind.Api ? "API" : section.Level == 1 ? page.Part ?? "" : page.Title,
                          Kind = section.Level == Section.SymbolLevel ? "Symbol" : page.Kind.ToString(),
                          Prose = prose,
                          Code = code,
                      };
        return $"window.bookIndex = {JsonSerializer.Serialize(entries, Json)};\n";
    }

    private static string Joined(IEnumerable<string> texts) =>
        string.Join(' ', texts.SelectMany(text => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));
}
