fn main() {
    eqr_app::start_reader();
}
