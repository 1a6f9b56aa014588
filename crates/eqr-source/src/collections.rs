//! Each `sort_by_key`, and each `collect` into a B-tree, adds a sort of its own to the app's download.

/// As `collect`, by inserting.
pub fn gathered<T, C: Default + Extend<T>>(items: impl IntoIterator<Item = T>) -> C {
    let mut collection = C::default();
    collection.extend(items);
    collection
}

/// Stable, lowest rank first.
pub fn sort_by_rank<T>(items: &mut [T], rank: impl Fn(&T) -> i64) {
    items.sort_by_cached_key(rank);
}
