//! The `file:` URIs by which an editor names files.

use std::path::{Component, Path, PathBuf, Prefix};

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, percent_encode};
use serde_json::Value;

/// What is escaped in the name of a file or folder, besides all that is not ASCII.
const ESCAPED: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'#')
    .add(b'%')
    .add(b'<')
    .add(b'>')
    .add(b'?')
    .add(b'\\')
    .add(b'`')
    .add(b'{')
    .add(b'}');

/// A URI, spelled as it came. Two spellings may lead to one file, so compare their paths.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Uri(String);

impl Uri {
    pub(crate) fn in_json(value: &Value) -> Option<Self> {
        Some(Self(value.as_str()?.into()))
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }

    /// The URI of an absolute path.
    pub(crate) fn of(path: &Path) -> Option<Self> {
        let escaped = |name: &std::ffi::OsStr| percent_encode(name.as_encoded_bytes(), ESCAPED).to_string();
        let mut uri = String::from("file://");
        for step in path.components() {
            uri += &match step {
                Component::RootDir => continue,
                Component::Prefix(prefix) => match prefix.kind() {
                    Prefix::Disk(letter) | Prefix::VerbatimDisk(letter) => format!("/{}:", letter as char),
                    Prefix::UNC(host, share) | Prefix::VerbatimUNC(host, share) => {
                        format!("{}/{}", escaped(host), escaped(share))
                    }
                    _ => return None,
                },
                _ => format!("/{}", escaped(step.as_os_str())),
            };
        }
        path.is_absolute().then_some(Self(uri))
    }

    /// The file that it names, if it names one on this machine.
    pub(crate) fn path(&self) -> Option<PathBuf> {
        let (host, path) = self.host_and_path()?;
        #[cfg(unix)]
        return host
            .is_empty()
            .then(|| <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(path).into());
        #[cfg(not(unix))]
        return windows_path(host, str::from_utf8(&path).ok()?).map(PathBuf::from);
    }

    /// The host, which is empty for this machine, and the path without its escapes.
    fn host_and_path(&self) -> Option<(&str, Vec<u8>)> {
        let (_, rest) = self.0.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
        let rest = rest.split(['?', '#']).next()?;
        let (host, path) = match rest.strip_prefix("//") {
            Some(rest) => rest.split_at(rest.find('/')?),
            None => ("", Some(rest).filter(|path| path.starts_with('/'))?),
        };
        let host = if host.eq_ignore_ascii_case("localhost") { "" } else { host };
        Some((host, percent_decode_str(path).collect()))
    }
}

/// Editors differ in the case of the drive letter, so it is made a capital.
#[cfg(any(test, not(unix)))]
fn windows_path(host: &str, path: &str) -> Option<String> {
    let path = path.replace('/', "\\");
    match path.as_bytes() {
        _ if !host.is_empty() => Some(format!("\\\\{host}{path}")),
        [b'\\', letter, b':', ..] if letter.is_ascii_alphabetic() => {
            Some(format!("{}{}", letter.to_ascii_uppercase() as char, &path[2..]))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(unix)]
    fn all_spellings_lead_to_one_path() {
        let path = |uri: &str| Uri(uri.into()).path();
        let wanted = Path::new("/a b/ā+#%.cp");
        assert_eq!(Uri::of(wanted).unwrap().0, "file:///a%20b/%C4%81+%23%25.cp");
        for uri in [
            "file:///a%20b/%C4%81+%23%25.cp",
            "file:///%61%20b/%c4%81%2b%23%25%2Ecp",
            "FILE://LocalHost/a b/ā+%23%.cp",
            "file:/a%20b/./ā+%23%25.cp#L3",
        ] {
            assert_eq!(path(uri).as_deref(), Some(wanted), "{uri}");
        }
        for uri in ["untitled:Untitled-1", "git:/a.cp?HEAD", "file://other/a.cp", "file:a.cp", "/a.cp", ""] {
            assert_eq!(path(uri), None, "{uri}");
        }
    }

    #[test]
    fn windows_has_drives_and_shares() {
        let path = |uri: &str| {
            let uri = Uri(uri.into());
            let (host, path) = uri.host_and_path()?;
            windows_path(host, str::from_utf8(&path).unwrap())
        };
        for uri in ["file:///c%3A/a/b.cp", "file:///C:/a/b.cp", "file://localhost/c:/a/b.cp"] {
            assert_eq!(path(uri).unwrap(), r"C:\a\b.cp");
        }
        assert_eq!(path("file://server/share/b.cp").unwrap(), r"\\server\share\b.cp");
        assert_eq!(path("file:///a/b.cp"), None);
    }
}
