//! Industries, their sectors, and the categories that a new food and beverage merchant starts with.

use schemars::JsonSchema;

use crate::domain::{
    names::Wording,
    parse::{Field, Invalid},
};

crate::choice! {
    #[derive(Default)]
    pub enum Industry { Retail = "retail", #[default] FoodAndBeverage = "fnb", Ticket = "ticket", Other = "other" }
}

/// An industry as people write it, which for `fnb` is usually "F&B".
#[derive(Debug, Clone, Copy, JsonSchema)]
#[schemars(inline)]
pub struct TypedIndustry(pub Industry);

impl Field for TypedIndustry {
    fn parse(text: &str) -> Result<Self, Invalid> {
        match text.to_ascii_lowercase().replace('&', "and").replace([' ', '_', '-'], "").as_str() {
            "fandb" | "foodandbeverage" | "foodbeverage" => Ok(Self(Industry::FoodAndBeverage)),
            _ => Industry::parse(text).map(Self),
        }
    }
}

crate::choice! {
    /// A line of business. A merchant may have several, also outside its industry.
    pub enum Sector {
        Restaurant = "restaurant",
        Cafe = "cafe",
        Bakery = "bakery",
        FastFood = "fast_food",
        Bar = "bar",
        Grocery = "grocery",
        Fashion = "fashion",
        Electronics = "electronics",
        Pharmacy = "pharmacy",
        Cosmetics = "cosmetics",
        HomeGoods = "home_goods",
        Events = "events",
        Attractions = "attractions",
        Transport = "transport",
        Services = "services",
        Education = "education",
    }
}

const FOOD: Wording = ["Food", "أطعمة", "Đồ ăn"];
const DRINKS: Wording = ["Drinks", "مشروبات", "Đồ uống"];
const DESSERTS: Wording = ["Desserts", "حلويات", "Tráng miệng"];
const COMBOS: Wording = ["Combos", "وجبات", "Combo"];
const STARTERS: Wording = ["Starters", "مقبلات", "Khai vị"];
const MAINS: Wording = ["Main dishes", "أطباق رئيسية", "Món chính"];
const COFFEE: Wording = ["Coffee", "قهوة", "Cà phê"];
const TEA: Wording = ["Tea", "شاي", "Trà"];
const JUICES: Wording = ["Juices and smoothies", "عصائر", "Nước ép và sinh tố"];
const BREAD: Wording = ["Bread", "خبز", "Bánh mì"];
const CAKES: Wording = ["Cakes and pastries", "كعك ومعجنات", "Bánh ngọt"];
const SNACKS: Wording = ["Snacks", "وجبات خفيفة", "Đồ ăn vặt"];
/// The one template that is a group of add-ons.
pub(super) const TOPPINGS: Wording = ["Toppings", "إضافات", "Topping"];

impl Sector {
    pub fn describe(self) -> (Industry, Wording) {
        use Industry::{FoodAndBeverage, Other, Retail, Ticket};
        match self {
            Self::Restaurant => (FoodAndBeverage, ["Restaurant", "مطعم", "Nhà hàng"]),
            Self::Cafe => (FoodAndBeverage, ["Cafe", "مقهى", "Quán cà phê"]),
            Self::Bakery => (FoodAndBeverage, ["Bakery", "مخبز", "Tiệm bánh"]),
            Self::FastFood => (FoodAndBeverage, ["Fast food", "وجبات سريعة", "Đồ ăn nhanh"]),
            Self::Bar => (FoodAndBeverage, ["Bar", "ركن مشروبات", "Quán bar"]),
            Self::Grocery => (Retail, ["Grocery", "بقالة", "Tạp hóa"]),
            Self::Fashion => (Retail, ["Fashion", "أزياء", "Thời trang"]),
            Self::Electronics => (Retail, ["Electronics", "إلكترونيات", "Điện tử"]),
            Self::Pharmacy => (Retail, ["Pharmacy", "صيدلية", "Nhà thuốc"]),
            Self::Cosmetics => (Retail, ["Cosmetics", "مستحضرات تجميل", "Mỹ phẩm"]),
            Self::HomeGoods => (Retail, ["Home goods", "مستلزمات منزلية", "Đồ gia dụng"]),
            Self::Events => (Ticket, ["Events", "فعاليات", "Sự kiện"]),
            Self::Attractions => (Ticket, ["Attractions", "وجهات ترفيهية", "Điểm tham quan"]),
            Self::Transport => (Ticket, ["Transport", "نقل", "Vận tải"]),
            Self::Services => (Other, ["Services", "خدمات", "Dịch vụ"]),
            Self::Education => (Other, ["Education", "تعليم", "Giáo dục"]),
        }
    }

    pub fn distinct(mut sectors: Vec<Self>) -> Vec<Self> {
        sectors.sort();
        sectors.dedup();
        sectors
    }

    fn templates(self) -> &'static [Wording] {
        match self {
            Self::Restaurant => &[STARTERS, MAINS, DESSERTS, DRINKS],
            Self::Cafe => &[COFFEE, TEA, JUICES, CAKES, TOPPINGS],
            Self::Bakery => &[BREAD, CAKES, DRINKS],
            Self::FastFood => &[COMBOS, SNACKS, DRINKS, TOPPINGS],
            Self::Bar => &[DRINKS, SNACKS],
            _ => &[],
        }
    }
}

/// The sectors' categories, each once, or a general set if they have none. Other industries start empty.
pub(super) fn category_templates(industry: Industry, sectors: &[Sector]) -> Vec<Wording> {
    if industry != Industry::FoodAndBeverage {
        return Vec::new();
    }
    let mut templates = Vec::new();
    for template in sectors.iter().flat_map(|sector| sector.templates()) {
        if !templates.contains(template) {
            templates.push(*template);
        }
    }
    if templates.is_empty() { vec![FOOD, DRINKS, DESSERTS, COMBOS] } else { templates }
}
