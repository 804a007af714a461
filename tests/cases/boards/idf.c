#define SIDE 480
void start(void) {
esp_lcd_rgb_panel_config_t config = {
    .clk_src = LCD_CLK_SRC_DEFAULT,
    .timings = {
        .pclk_hz = 10 * 1000 * 1000,
        .h_res = SIDE,
        .v_res = SIDE,
        .hsync_pulse_width = 8,
        .hsync_back_porch = 10,
        .hsync_front_porch = 50,
        .vsync_pulse_width = 3,
        .vsync_back_porch = 8,
        .vsync_front_porch = 8,
        .flags.pclk_active_neg = false,
    },
    .data_width = 16,
    .hsync_gpio_num = GPIO_NUM_38,
    .vsync_gpio_num = 39,
    .de_gpio_num = 40,
    .pclk_gpio_num = 41,
    .disp_gpio_num = GPIO_NUM_NC,
    .data_gpio_nums = { 5, 45, 48, 47, 21, 14, 13, 12, 11, 10, 9, 46, 3, 8, 18, 17 },
    .flags = { .fb_in_psram = 1 },
};
}
