using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats;

/// <summary>The output of Linux's <c>ip -j route</c>: an array of routes, or several arrays. The answers are those of its text.</summary>
internal static partial class IpJsonReader
{
    private const int MostBytes = 1 << 30;

    public static bool Recognises(Sample sample) => Start().IsMatch(sample.Text);

    public static Table Read(InputFile input)
    {
        ReadOnlySpan<byte> text = Utf8(input);
        var routes = new RouteCollector(input, isRouterOutput: true);
        var json = new Utf8JsonReader(
            text, new() { MaxDepth = Limits.JsonDepth, AllowMultipleValues = true, CommentHandling = JsonCommentHandling.Skip });
        long line = 1;
        int counted = 0;
        try
        {
            while (json.Read())
            {
                line += text[counted..(int)json.TokenStartIndex].Count((byte)'\n');
                counted = (int)json.TokenStartIndex;
                if (json.CurrentDepth > 0 || json.TokenType is not (JsonTokenType.StartArray or JsonTokenType.EndArray))
                {
                    using JsonDocument route = JsonDocument.ParseValue(ref json);
                    Add(route.RootElement, routes, input, line);
                }
            }
        }
        catch (JsonException fault)
        {
            throw new InputException(
                input.Name,
                Math.Min(input.Line, fault.LineNumber + 1 ?? line),
                $"the JSON is cut off, is damaged, or passes the limit of {Limits.JsonDepth} levels of nesting.",
                fault);
        }
        catch (Exception fault) when (fault is FormatException or InvalidOperationException)
        {
            string cause = fault is FormatException ? fault.Message : "this route has a value of another type than ip -j route gives it.";
            throw new InputException(input.Name, line, cause, fault);
        }

        return routes.ToTable();
    }

    [GeneratedRegex("""^[\s\uFEFF]*(\[\s*\]\s*)?\[\s*\{[^{}]*"dst"\s*:\s*"(default|[\da-fA-F:.]+[/"])""")]
    private static partial Regex Start();

    private static ReadOnlySpan<byte> Utf8(InputFile input)
    {
        var bytes = new ArrayBufferWriter<byte>();
        while (input.Lines.NextRaw())
        {
            Encoding.UTF8.GetBytes(input.Lines.Raw.Span.Trim('\uFEFF'), bytes);
            bytes.Write("\n"u8);
            if (bytes.WrittenCount > MostBytes)
            {
                throw new FormatException($"here the JSON passes the limit of {MostBytes} bytes.");
            }
        }

        return bytes.WrittenSpan;
    }

    private static void Add(JsonElement route, RouteCollector routes, InputFile input, long line)
    {
        string destination = Text(route, "dst") ?? throw new FormatException("this is no route of ip -j route, as it has no \"dst\".");
        string? type = Text(route, "type");
        JsonElement[] paths = route.TryGetProperty("nexthops", out JsonElement several) ? [.. several.EnumerateArray()] : [route];
        int live = Array.FindIndex(paths, path => !IsDead(path));
        if (live < 0 || (Text(route, "from") ?? Text(route, "src") ?? Text(route, "tos")) is not null)
        {
            input.Tally(live < 0 ? IpRouteWords.Dead : IpRouteWords.Conditional, line);
            return;
        }

        // An IPv4 route through an IPv6 neighbour has "via" in place of "gateway". Only IPv6 routes have a "pref".
        string? gateway = Text(paths[live], "gateway");
        string? via = paths[live].TryGetProperty("via", out JsonElement neighbour) ? Text(neighbour, "host") : null;
        bool isV6 = Text(route, "pref") is not null || (gateway ?? Text(route, "prefsrc"))?.Contains(':') == true;
        IpPrefix prefix =
            destination == "default" ? new(isV6 ? IpFamily.V6 : IpFamily.V4, 0, 0) : AddressText.ParsePrefix(destination, input);
        string answer = gateway ?? via ?? (IpRouteWords.Rejecting.Contains(type) ? type : Text(paths[live], "dev"))
            ?? throw new FormatException($"the route to {prefix} has no gateway, no device and no type such as blackhole.");
        routes.EnterVrf(IpRouteWords.Table(Text(route, "table")));
        routes.Add(prefix, answer, RouteCollector.Metric(Text(route, "metric") ?? "0"), line);
    }

    private static bool IsDead(JsonElement path) =>
        path.TryGetProperty("flags", out JsonElement flags) && flags.EnumerateArray().Any(flag => flag.ValueEquals("dead"));

    private static string? Text(JsonElement owner, string name) => !owner.TryGetProperty(name, out JsonElement value) ? null
        : value.ValueKind == JsonValueKind.Number ? value.GetRawText()
        : value.GetString();
}
