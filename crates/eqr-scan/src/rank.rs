/// Every caller shares one copy of the sorting code, which is large, and each cost is worked out once.
pub(crate) fn lowest_first<T>(items: &mut [T], cost: impl Fn(&T) -> f32) {
    items.sort_by_cached_key(|item| (cost(item) * 65_536.0) as i32);
}
